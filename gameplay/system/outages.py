"""Whether the database and Redis are working, as far as this process knows."""

import asyncio
import logging
import time
from collections.abc import Callable
from functools import partial

from gameplay.system import metrics, processes

logger = logging.getLogger(__name__)

_SECONDS_BETWEEN_WARNINGS = 60
_LONGEST_QUEUE_IN_SECONDS = 1


class Outage:
    """The state of one service. Its failures are all counted, but logged once a minute."""

    def __init__(self, part: str, name: str) -> None:
        self.is_on = False
        self._part = part
        self._name = name
        self._is_logged = False
        self._next_warning_at = 0.0
        self._waiters: set[Callable[[], object]] = set()

    def begin(self, error: BaseException) -> None:
        """Note a failure, whether it is the first or not."""
        self._set(is_on=True)
        if processes.tables_process:  # It keeps the log, and notices when the outage ends.
            processes.tables_process(_begin, self._part, str(error))
            return
        metrics.FAILURES.labels(self._part).inc()
        if time.monotonic() >= self._next_warning_at:
            self._next_warning_at = time.monotonic() + _SECONDS_BETWEEN_WARNINGS
            self._is_logged = True
            logger.warning("%s is unavailable: %s", self._name, " ".join(str(error).split()))

    def end(self) -> None:
        self._set(is_on=False)
        if self._is_logged:
            self._is_logged = False
            logger.info("%s is back", self._name)

    async def wait_until(self, *, is_on: bool) -> None:
        """Return once the outage is on, or over. Any thread may begin or end it."""
        changed = asyncio.Event()
        wake = partial(asyncio.get_running_loop().call_soon_threadsafe, changed.set)
        self._waiters.add(wake)
        try:
            while self.is_on != is_on:
                await changed.wait()
                changed.clear()
        finally:
            self._waiters.remove(wake)

    def share_with(self, process: processes.Caller) -> None:
        """Keep another of the server's processes informed from now on."""
        self._waiters.add(partial(self.tell, process))

    def tell(self, process: processes.Caller) -> None:
        process(_follow, self._part, self.is_on)

    def _set(self, *, is_on: bool) -> None:
        if self.is_on != is_on:
            self.is_on = is_on
            for wake in self._waiters.copy():
                wake()

    def has_held_up(self, queued_at: float) -> bool:
        """Whether work has been queuing behind failures, and should fail without trying.

        Each try may take a whole timeout, so otherwise the queue would only grow.
        """
        return self.is_on and time.monotonic() - queued_at > _LONGEST_QUEUE_IN_SECONDS


DATABASE = Outage("database", "The database")
REDIS = Outage("redis", "Redis")
_BY_PART = {"database": DATABASE, "redis": REDIS}

WITHOUT_REDIS = (
    "Part of the site is down, so other people's moves may arrive late and table talk may be lost."
    " Games alone with bots are not affected."
)
WITHOUT_REDIS_AT_A_TABLE = "Part of the site is down: moves may arrive late, and talk may be lost."
"""This is shorter, because it stays above the cards on a phone."""


def _begin(part: str, error: str) -> None:
    _BY_PART[part].begin(Exception(error))


def _follow(part: str, is_on: bool) -> None:
    _BY_PART[part].is_on = is_on
