"""Every server watches for events that are due, and has its work process move them on."""

import asyncio
import contextvars
import logging
from functools import cache

from django.db import Error as DatabaseError
from django.utils import timezone

from clubs.events.running import move_on
from clubs.models import Event
from gameplay.system import metrics, outages, sql
from gameplay.tables.threads import in_reading_pool
from gameplay.work.doing import BusyError, for_a_table

logger = logging.getLogger(__name__)

_SECONDS_BETWEEN_LOOKS = 0.2
_SECONDS_AFTER_A_FAILURE = 2
_EVENTS_A_LOOK = 20

_moving: dict[str, asyncio.Task[None]] = {}


@cache
def keep_events_moving() -> "asyncio.Task[None]":
    """Start watching, and return the task. Later calls return the same one."""
    return asyncio.create_task(_keep_looking(), context=contextvars.Context())


async def _keep_looking() -> None:
    while True:
        try:
            for event_id in await in_reading_pool(_due):
                if event_id not in _moving:
                    _moving[event_id] = asyncio.create_task(_move(event_id))
        except DatabaseError as error:
            outages.DATABASE.begin(error)
        await asyncio.sleep(_SECONDS_BETWEEN_LOOKS)


def _due() -> list[str]:
    if not sql.has_any_up_to(Event, "due_at", timezone.now()):
        return []
    due = Event.objects.filter(due_at__lte=timezone.now()).order_by("-due_at")
    return list(due.values_list("pk", flat=True)[:_EVENTS_A_LOOK])


async def _move(event_id: str) -> None:
    try:
        await for_a_table(move_on, event_id)
    except (BusyError, Event.DoesNotExist):
        pass
    except DatabaseError as error:
        outages.DATABASE.begin(error)
        await asyncio.sleep(_SECONDS_AFTER_A_FAILURE)
    except Exception:
        metrics.FAILURES.labels("events").inc()
        logger.exception("An event could not be moved on")
        await asyncio.sleep(_SECONDS_AFTER_A_FAILURE)
    finally:
        del _moving[event_id]
