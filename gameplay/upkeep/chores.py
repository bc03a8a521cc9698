"""Queuing the upkeep when it is due. Each job is safe to repeat, so every server does."""

import asyncio
from contextlib import suppress
from datetime import date, timedelta

from django.conf import settings
from django.utils import timezone

from gameplay.daily.deals import prepare_day
from gameplay.statistics.counter import count_some
from gameplay.upkeep.clearing import clear_some
from gameplay.work import queue
from gameplay.work.doing import BusyError

_SECONDS_BETWEEN_COUNTS = 60
_SECONDS_BETWEEN_LOOKS = 60
_READY_AHEAD = timedelta(minutes=5)
_TRIES_A_NIGHT = 3
"""An hour apart, since a job may be lost."""


def keep_totals_up_to_date() -> None:
    """Call this once, from the server's event loop."""

    def count() -> None:
        keep_totals_up_to_date()
        queue.when_free(count_some)

    asyncio.get_running_loop().call_later(_SECONDS_BETWEEN_COUNTS, count)


def do_daily_chores(cleared_in: tuple[date, int] | None = None) -> None:
    """Call this once, from the server's event loop. It also makes up a missed night."""
    now = timezone.now()
    into_the_night = now - timedelta(hours=settings.RETRAIN_HOUR)
    hour = into_the_night.date(), min(into_the_night.hour, _TRIES_A_NIGHT - 1)
    asyncio.get_running_loop().call_later(_SECONDS_BETWEEN_LOOKS, do_daily_chores, hour)
    with suppress(BusyError):
        queue.for_a_page(prepare_day, (now + _READY_AHEAD).date().isoformat())
    if hour != cleared_in:
        queue.when_free(clear_some)
