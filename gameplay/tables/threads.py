"""Where slow work runs, so that neither the event loop nor Django's own thread waits on it."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar, TypeVarTuple

from django.conf import settings
from django.db import InterfaceError, OperationalError, connection

from gameplay.tables.governor import governor

Args = TypeVarTuple("Args")
Result = TypeVar("Result")

_DATABASE = ThreadPoolExecutor(settings.TABLE_THREADS, "database")
_THINKING = ThreadPoolExecutor(governor.cores, "thinking")


async def in_database(work: Callable[[*Args], Result], *args: *Args) -> Result:
    """`work` must be safe to repeat, as reading is, and comparing and swapping."""
    return await asyncio.get_running_loop().run_in_executor(_DATABASE, _reconnecting, work, *args)


def _reconnecting(work: Callable[[*Args], Result], *args: *Args) -> Result:
    """Each thread keeps its connection, so it learns of a restart only by failing."""
    try:
        return work(*args)
    except (OperationalError, InterfaceError):
        connection.close()
        return work(*args)


async def in_thinking_pool(work: Callable[[*Args], Result], *args: *Args) -> Result:
    with governor.queued():
        return await asyncio.get_running_loop().run_in_executor(_THINKING, work, *args)
