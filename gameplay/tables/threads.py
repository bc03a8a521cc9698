"""Where slow work runs, so that neither the event loop nor Django's own thread waits on it."""

import asyncio
import threading
import time
from collections.abc import Callable
from concurrent.futures import Executor, ThreadPoolExecutor
from typing import TypeVar, TypeVarTuple

from django.conf import settings
from django.db import InterfaceError, OperationalError, connection

from gameplay.system import outages
from gameplay.turns.governor import governor

Args = TypeVarTuple("Args")
Result = TypeVar("Result")

CONNECTION_ERRORS = (OperationalError, InterfaceError)
_SECONDS_OF_A_QUICK_FAILURE = 1

_DATABASE = ThreadPoolExecutor(settings.TABLE_THREADS, "database")
_READING = ThreadPoolExecutor(2, "reading")
_THINKING = ThreadPoolExecutor(governor.cores, "thinking")


async def in_database(work: Callable[[*Args], Result], *args: *Args) -> Result:
    """Run `work` on the tables' thread. Every move waits for that thread, so it must be brief.

    `work` must be safe to repeat, as reading is, and comparing and swapping.
    """
    return await _with_connection(_DATABASE, lambda: work(*args))


async def in_reading_pool(work: Callable[[*Args], Result], *args: *Args) -> Result:
    """Run `work`, which only reads the database and may read much, where no move waits for it."""
    return await _with_connection(_READING, lambda: work(*args))


async def in_thinking_pool(work: Callable[[*Args], Result], *args: *Args) -> Result:
    with governor.queued():
        return await asyncio.get_running_loop().run_in_executor(_THINKING, work, *args)


def is_tables_thread() -> bool:
    return threading.current_thread().name.startswith("database_")


async def _with_connection(threads: Executor, work: Callable[[], Result]) -> Result:
    queued_at = time.monotonic()
    return await asyncio.get_running_loop().run_in_executor(threads, _attempt, work, queued_at)


def _attempt(work: Callable[[], Result], queued_at: float) -> Result:
    if outages.DATABASE.has_held_up(queued_at):
        raise OperationalError("the database is unavailable")
    try:
        return _reconnecting(work)
    except CONNECTION_ERRORS as error:
        outages.DATABASE.begin(error)  # Now, before the thread takes its next work.
        connection.close()
        raise


def _reconnecting(work: Callable[[], Result]) -> Result:
    """Connect again after a failure, which is how a thread learns that the database restarted."""
    started = time.monotonic()
    try:
        return work()
    except CONNECTION_ERRORS:
        if time.monotonic() - started > _SECONDS_OF_A_QUICK_FAILURE:
            raise  # It timed out, and would again.
        connection.close()
        return work()
