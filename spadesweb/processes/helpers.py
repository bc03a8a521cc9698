"""Starting the server's other processes, replacing one that dies, and ending them."""

import asyncio
import contextvars
import logging
import os
import signal
import socket
import sys
import time
import traceback
from collections.abc import Callable, Iterable
from concurrent.futures import Future
from contextlib import suppress
from typing import Any

from django.conf import settings

from gameplay.system import metrics, outages
from gameplay.system.processes import ProcessLostError
from spadesweb.processes import inside
from spadesweb.processes.counters import Counts, add_new_counts, counts
from spadesweb.processes.link import Link

logger = logging.getLogger(__name__)

_SECONDS_BETWEEN_STARTS = 2
_SECONDS_TO_REPORT = 1
_SECONDS_TO_BE_REPLACED = 15
_SECONDS_BETWEEN_LOOKS = 0.05


class _Helper:
    """One of the two processes, as the tables' process sees it."""

    _loop: asyncio.AbstractEventLoop
    _link: Link | None = None

    def __init__(self, role: str) -> None:
        self.role = role
        self._pid = 0
        self._end: socket.socket | None = None
        self._is_ending = False
        self._counted: Counts = {}

    @property
    def is_in_use(self) -> bool:
        return self._end is not None

    def start(self, unwanted: Iterable[socket.socket]) -> None:
        """Start it as a copy of this process, which has the bots loaded, and no threads at work.

        The copy closes the `unwanted` sockets. Only Linux can be relied on to make one.
        """
        if sys.platform != "linux":
            self._start_afresh()
            return
        self._end, theirs = socket.socketpair()
        if pid := os.fork():
            self._pid = pid
            theirs.close()
            return
        try:
            for one in (*unwanted, *(helper._end for helper in HELPERS if helper._end)):
                one.close()
            inside.run(self.role, theirs)
        except BaseException:
            traceback.print_exc()
        os._exit(1)

    def _start_afresh(self) -> None:
        self._end, theirs = socket.socketpair()
        with theirs:
            self._pid = os.posix_spawn(
                sys.executable,
                [sys.executable, "-m", __package__, self.role],
                os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
                file_actions=[(os.POSIX_SPAWN_DUP2, theirs.fileno(), 0)],
            )

    def keep_running(self) -> None:
        """Call this once, from the server's event loop."""
        self._loop = asyncio.get_running_loop()
        self._keeping = asyncio.create_task(self._keep_running(), context=contextvars.Context())
        for outage in (outages.DATABASE, outages.REDIS):
            outage.share_with(self.call_from_any_thread)

    async def _keep_running(self) -> None:
        while self._end:
            started, link = time.monotonic(), Link()
            await link.open(self._end)
            link.tell(inside.allow_hosts, settings.ALLOWED_HOSTS)
            self._link = link
            for outage in (outages.DATABASE, outages.REDIS):
                outage.tell(self.call_from_any_thread)
            await link.is_lost.wait()
            self._counted = {}
            await asyncio.to_thread(self._kill)
            await asyncio.sleep(started + _SECONDS_BETWEEN_STARTS - time.monotonic())
            if self._is_ending:
                return
            logger.warning("The %s process has died, and is being replaced", self.role)
            metrics.FAILURES.labels("process").inc()
            await self._start_again()

    async def _start_again(self) -> None:
        while True:
            try:
                return self._start_afresh()
            except OSError as error:
                logger.warning("The %s process cannot be started: %s", self.role, error)
                await asyncio.sleep(_SECONDS_BETWEEN_STARTS)

    async def call(self, function: Callable[..., Any], *args: Any) -> Any:
        """As `Link.call`. While the process is being replaced, this waits for the new one."""
        deadline = time.monotonic() + _SECONDS_TO_BE_REPLACED
        while self._link is None or self._link.is_lost.is_set():
            if time.monotonic() > deadline:
                raise ProcessLostError
            await asyncio.sleep(_SECONDS_BETWEEN_LOOKS)
        return await self._link.call(function, *args)

    async def is_answering(self, seconds: float) -> bool:
        with suppress(TimeoutError, ProcessLostError):
            async with asyncio.timeout(seconds):
                return bool(await self.call(os.getpid))
        return False

    def call_from_any_thread(self, function: Callable[..., Any], *args: Any) -> Future[Any]:
        return asyncio.run_coroutine_threadsafe(self.call(function, *args), self._loop)

    async def collect_counts(self) -> None:
        """Add what it has counted for Prometheus to this process's own counters."""
        with suppress(Exception):  # A monitor is answered even while the process is not.
            async with asyncio.timeout(_SECONDS_TO_REPORT):
                latest = await self.call(counts)
            add_new_counts(latest, self._counted)
            self._counted = latest

    def replace_no_more(self) -> None:
        self._is_ending = True

    def end(self) -> None:
        self.replace_no_more()
        self._kill()

    def _kill(self) -> None:
        pid, self._pid = self._pid, 0
        if pid:
            os.kill(pid, signal.SIGKILL)
            os.waitpid(pid, 0)


PAGES, WORK = HELPERS = _Helper("page"), _Helper("work")
