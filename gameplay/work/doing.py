"""Running one job: in the server's work process if it has one, and else on a thread of this one."""

import asyncio
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from enum import Enum
from typing import Any, TypeVar, TypeVarTuple

from django.conf import settings
from django.db import connection

from gameplay.system import processes
from gameplay.system.cores import all_cores

Args = TypeVarTuple("Args")
Result = TypeVar("Result")


class Waiter(Enum):
    """Who waits for a job. Each has threads of its own, so it never waits for another's work."""

    TABLE = "table"
    PAGE = "page"
    NOBODY = "nobody"


class BusyError(Exception):
    """So much work is waiting that no more is taken."""

    def __init__(self, message: str = "the coach is busy with other people just now") -> None:
        super().__init__(message)


_AT_ONCE = {Waiter.TABLE: min(all_cores(), 4), Waiter.PAGE: 1, Waiter.NOBODY: 1}
_THREADS = {waiter: ThreadPoolExecutor(count, "work") for waiter, count in _AT_ONCE.items()}
_for_tables: set[Future[Any]] = set()


def start(waiter: Waiter, job: Callable[[*Args], Result], *args: *Args) -> Future[Result]:
    """Start the job, which must be a module's function. Its arguments and result are pickled."""
    if processes.work_process:
        return processes.work_process(start, waiter, job, *args)
    return _THREADS[waiter].submit(_closing_connection, lambda: job(*args))


async def for_a_table(job: Callable[[*Args], Result], *args: *Args) -> Result:
    """The result of a job that is safe to repeat. Raises BusyError if it cannot be had now."""
    if len(_for_tables) >= settings.LIMITS["jobs_waiting"]:
        raise BusyError
    for _ in range(2):
        with suppress(processes.ProcessLostError):
            return await _counted(start(Waiter.TABLE, job, *args))
    raise BusyError


def _counted(job: Future[Result]) -> "asyncio.Future[Result]":
    _for_tables.add(job)
    job.add_done_callback(_for_tables.discard)
    # The work goes on even if its asker leaves, so it must still be counted.
    return asyncio.shield(asyncio.wrap_future(job))


def _closing_connection(job: Callable[[], Result]) -> Result:
    try:
        return job()
    finally:
        connection.close()
