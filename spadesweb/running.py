"""What a process does because it serves the site, and a command does not."""

import asyncio
import os
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache
from typing import Any

from channels.layers import get_channel_layer
from django.conf import settings
from django.db import connections
from threadpoolctl import threadpool_limits

from gameplay.flywheel.alarm_mail import watch_in_background
from gameplay.management.database import is_postgres
from gameplay.tables.timekeeper import keep_time
from spadesweb.layers import SharedLayer
from spadesweb.monitoring import start_monitoring


class _ReturningConnections(ThreadPoolExecutor):
    """Threads that give their database connection back after each job.

    Django renders error pages on the event loop's default threads, but closes only the connection
    of the request's own thread. Each of those threads would keep a pooled connection for ever.
    """

    def submit(self, work: Callable[..., Any], /, *args: Any, **options: Any) -> Future[Any]:
        def then_close() -> Any:
            try:
                return work(*args, **options)
            finally:
                connections.close_all()

        return super().submit(then_close)


def use_one_blas_thread() -> None:
    """Limit BLAS to one thread. Its threads spin while they wait, which stalls a busy machine."""
    threadpool_limits(1)
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # SciPy has a copy of its own, which loads later.


@cache
def start_background_work() -> None:
    """Start what runs for as long as the server does. Call it from the server's event loop."""
    asyncio.get_running_loop().set_default_executor(_ReturningConnections())
    if is_postgres():
        from gameplay.system.postgres import TimedConnection  # noqa: PLC0415

        TimedConnection.seconds_to_answer = settings.LIMITS["database_seconds"]
    if isinstance(layer := get_channel_layer(), SharedLayer):
        layer.link.start()
    keep_time()
    start_monitoring()
    watch_in_background()
