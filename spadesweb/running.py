"""What a process does because it serves the site, and a command does not."""

import os
from functools import cache

from channels.layers import get_channel_layer
from threadpoolctl import threadpool_limits

from clubs.events.timekeeper import keep_events_moving
from community.presence import keep_presence
from gameplay.flywheel.alarm_mail import watch_in_background
from gameplay.system import processes
from gameplay.tables.timekeeper import keep_time
from gameplay.upkeep.chores import keep_totals_up_to_date
from spadesweb.connections import use_connections_sparingly
from spadesweb.layers import SharedLayer
from spadesweb.monitoring import start_monitoring
from spadesweb.processes.helpers import HELPERS, PAGES, WORK


def use_one_blas_thread() -> None:
    """Limit BLAS to one thread. Its threads spin while they wait, which stalls a busy machine."""
    threadpool_limits(1)
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # SciPy has a copy of its own, which loads later.


@cache
def start_background_work() -> None:
    """Start what runs for as long as the server does. Call it from the server's event loop."""
    use_connections_sparingly()
    if isinstance(layer := get_channel_layer(), SharedLayer):
        layer.link.start()
    if PAGES.is_in_use:
        for helper in HELPERS:
            helper.keep_running()
        processes.work_process = WORK.call_from_any_thread
    else:
        watch_in_background()
    keep_time()
    keep_presence()
    keep_events_moving()
    keep_totals_up_to_date()
    start_monitoring()
