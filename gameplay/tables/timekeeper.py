"""Acting on stored deadlines. Every server process does, so none depends on another's life."""

import asyncio
import contextvars
import logging
from functools import cache

from django.db import Error as DatabaseError
from django.utils import timezone

from gameplay.models import Table
from gameplay.system import metrics, outages, sql
from gameplay.tables import host, store
from gameplay.tables.changes import change
from gameplay.tables.deadlines import expire, waiting_for
from gameplay.tables.refusals import RefusedError
from gameplay.tables.snapshot import Snapshot
from gameplay.tables.threads import in_database

logger = logging.getLogger(__name__)

_SECONDS_BETWEEN_LOOKS = 0.5
_TABLES_A_LOOK = 100


@cache
def keep_time() -> "asyncio.Task[None]":
    """Start watching for overdue tables, and return the task. Later calls return the same one."""
    return asyncio.create_task(_keep_looking(), context=contextvars.Context())


async def _keep_looking() -> None:
    while True:
        try:
            for row in await in_database(_overdue):
                await _act_on(row)
        except DatabaseError as error:
            outages.DATABASE.begin(error)
        await asyncio.sleep(_SECONDS_BETWEEN_LOOKS)


def _overdue() -> list[Table]:
    if not sql.has_any_up_to(Table, "due_at", timezone.now()):
        return []
    due = Table.objects.filter(due_at__lte=timezone.now())
    return list(due.order_by("-due_at")[:_TABLES_A_LOOK])  # Live games before long-dead ones.


async def _act_on(row: Table) -> None:
    try:
        await _expire(store.snapshot(row))
    except RefusedError:
        pass  # Another process has closed it.
    except DatabaseError:
        raise
    except Exception:
        logger.exception("The deadline of game %s could not be met", row.game_id)


async def _expire(table: Snapshot) -> None:
    host.wake_bots(table)
    run = await in_database(change, table.id, lambda latest: expire(latest, timezone.now()))
    if run:
        metrics.DEADLINES.labels(waiting_for(table).name.lower()).inc()
        await host.announce(run)
        host.wake_bots(run.table)
