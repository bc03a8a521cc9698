"""How each of a server's processes treats its connections to the database."""

import asyncio
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any

from django.conf import settings
from django.db import connection, connections

from gameplay.management.database import is_postgres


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


def use_connections_sparingly() -> None:
    """Keep none idle, and wait for none long. Call it from the process's event loop."""
    asyncio.get_running_loop().set_default_executor(_ReturningConnections())
    if is_postgres():
        from gameplay.system.postgres import TimedConnection  # noqa: PLC0415

        TimedConnection.seconds_to_answer = settings.LIMITS["database_seconds"]


def close_before_forking() -> None:
    connection.close()
    if is_postgres():
        connection.close_pool()  # type: ignore[attr-defined]  # Its threads do not survive a fork.
