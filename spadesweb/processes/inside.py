"""The life of a page or work process, which lasts until its link to the tables' process closes."""

import asyncio
import os
import signal
import socket
import sys
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from channels.layers import channel_layers
from django.conf import settings

from gameplay.flywheel.alarm_mail import watch_in_background
from gameplay.system import processes
from spadesweb.connections import use_connections_sparingly
from spadesweb.layers import LayerOfTables
from spadesweb.processes.link import Link

_NICENESS = {"page": 4, "work": 8}
"""The system then gives a core to the tables first, and to pages next."""
_SECONDS_BETWEEN_THREADS = 0.0005
"""A thread that has the database locked must not wait long for the interpreter."""
_SECONDS_TO_FINISH = 4

link: Link
"""To the tables' process."""


def run(role: str, end: socket.socket) -> NoReturn:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches us too, but the server decides.
    os.nice(_NICENESS[role])
    with suppress(OSError):  # On Linux, this is the name that `top` shows.
        Path("/proc/self/comm").write_text(f"spades {role}")
    sys.setswitchinterval(_SECONDS_BETWEEN_THREADS)
    asyncio.run(_answer_calls(role, end))


def allow_hosts(hosts: list[str]) -> None:
    settings.ALLOWED_HOSTS = hosts


async def _answer_calls(role: str, end: socket.socket) -> NoReturn:
    global link  # noqa: PLW0603
    loop = asyncio.get_running_loop()
    use_connections_sparingly()
    processes.tables_process = lambda *it: asyncio.run_coroutine_threadsafe(link.call(*it), loop)
    channel_layers.set("default", LayerOfTables())
    link = Link()  # It is set first, since calls may arrive at once.
    await link.open(end)
    if role == "page":
        watch_in_background()  # Here, since a failed mail is noted in the cache that pages read.
        loop.add_signal_handler(signal.SIGTERM, lambda: asyncio.ensure_future(_finish_pages()))
    await link.is_lost.wait()
    os._exit(0)


async def _finish_pages() -> NoReturn:
    if link.answering:
        await asyncio.wait(link.answering, timeout=_SECONDS_TO_FINISH)
    os._exit(0)
