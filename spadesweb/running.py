"""What a process does because it serves the site, and a command does not."""

import os
from functools import cache

from channels.layers import get_channel_layer
from django.conf import settings
from threadpoolctl import threadpool_limits

from gameplay.flywheel.alarm_mail import watch_in_background
from gameplay.management.database import is_postgres
from gameplay.tables.timekeeper import keep_time
from spadesweb.layers import SharedLayer


def use_one_blas_thread() -> None:
    """Its threads spin while they wait, which on a busy machine turns a moment into a minute."""
    threadpool_limits(1)
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # SciPy has a copy of its own, which loads later.


@cache
def start_background_work() -> None:
    """Start what runs for as long as the server does. Call it from the server's event loop."""
    if is_postgres():
        from gameplay.postgres import TimedConnection  # noqa: PLC0415

        TimedConnection.seconds_to_answer = settings.LIMITS["database_seconds"]
    if isinstance(layer := get_channel_layer(), SharedLayer):
        layer.link.start()
    keep_time()
    watch_in_background()
