"""Where slow work runs, so that neither the event loop nor Django's own thread waits on it."""

import asyncio
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar, TypeVarTuple

from channels.db import database_sync_to_async

Args = TypeVarTuple("Args")
Result = TypeVar("Result")

_DATABASE = ThreadPoolExecutor(4, "database")
_THINKING = ThreadPoolExecutor(os.cpu_count(), "thinking")


async def in_database(work: Callable[[*Args], Result], *args: *Args) -> Result:
    call = database_sync_to_async(work, thread_sensitive=False, executor=_DATABASE)
    return await call(*args)


async def in_thinking_pool(work: Callable[[*Args], Result], *args: *Args) -> Result:
    return await asyncio.get_running_loop().run_in_executor(_THINKING, work, *args)
