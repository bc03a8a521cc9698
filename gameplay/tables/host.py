"""Announcing committed changes, and keeping the bots moving."""

import asyncio
import logging
from typing import Any

from asgiref.sync import async_to_sync
from channels.layers import get_channel_layer
from django.db import Error as DatabaseError

from bidding.versions import Live
from gameplay.system import metrics, outages
from gameplay.tables import shared_commits
from gameplay.tables.bot_seats import think, think_with_fixed_bots
from gameplay.tables.changes import live_curves
from gameplay.tables.moves import TableRun
from gameplay.tables.players import known_at
from gameplay.tables.protocol import update_message
from gameplay.tables.quick_bots import are_quick_bots_built, build_quick_bots
from gameplay.tables.snapshot import Access, Snapshot
from gameplay.tables.threads import in_reading_pool, in_thinking_pool
from gameplay.turns.governor import governor
from gameplay.work.doing import BusyError, for_a_table

logger = logging.getLogger(__name__)

_thinking: dict[tuple[str, int], asyncio.Task[None]] = {}


def group_of(table_id: str) -> str:
    return f"table.{table_id}"


def group_of_player(table_id: str, player_id: int) -> str:
    """The group of one person's sockets at a table."""
    return f"{group_of(table_id)}.{player_id}"


def group_of_talk(table_id: str) -> str:
    """The group of the sockets that have asked to be told of typed talk."""
    return f"talk.{table_id}"


async def broadcast(table_id: str, message: dict[str, Any]) -> None:
    """Send a message to every consumer at the table.

    If it is lost, their next ping finds the gap.
    """
    layer = get_channel_layer()
    assert layer is not None
    await layer.group_send(group_of(table_id), message)


async def announce(run: TableRun, already_told: int | None = None) -> None:
    """Tell everyone at the table of a committed run, except the player `already_told`.

    Each consumer passes on the text addressed to its player, or else the spectators' text.
    """
    table = run.table
    if table.setup.access == Access.ALONE and already_told and not table.closed:
        return
    texts = {
        str(person.id): update_message(run, seat)
        for seat, person in table.seated.items()
        if person.id != already_told
    }
    is_watched = table.setup.access != Access.ALONE or table.closed
    if is_watched or texts:
        texts[str(already_told)] = ""
        public = update_message(run, None) if is_watched else ""
        await broadcast(table.id, {"type": "relay", "texts": texts, "public": public})


def announce_from_page(run: TableRun | None) -> None:
    if run:
        async_to_sync(announce)(run)


def wake_bots(table: Snapshot) -> None:
    """Start moving the table's bots in the background, if it is a bot's turn.

    It is safe to call from any process at any time: of two racing runs, only one commits.
    """
    if table.bot_to_move and (key := (table.id, table.version)) not in _thinking:
        _thinking[key] = asyncio.create_task(_move_bots(table))
        _thinking[key].add_done_callback(lambda _: _thinking.pop(key))


async def prepared_bots(table: Snapshot) -> Live:
    """Have the table's quick bots built, away from the tables' thread, and return their curves."""
    variant = table.setup.rules.variant
    live = live_curves.fresh(variant) or await in_reading_pool(live_curves.get, variant)
    if not are_quick_bots_built(table.setup, live):
        await in_thinking_pool(build_quick_bots, table.setup, live)
    return live


async def _move_bots(table: Snapshot) -> None:
    try:
        if done := await shared_commits.commit(table, await _bots_run(table)):
            await announce(done)
            wake_bots(done.table)
    except BusyError:
        logger.debug("The bots of table %s wait for their deadline", table.id)
    except DatabaseError as error:
        outages.DATABASE.begin(error)
    except Exception:
        # Their deadline is stored, so a timekeeper wakes them again.
        metrics.FAILURES.labels("bots").inc()
        logger.exception("The bots in game %s could not move", table.game_id)


async def _bots_run(table: Snapshot) -> TableRun:
    if table.format.has_fixed_bots:  # The governor cannot make them think less.
        return await for_a_table(think_with_fixed_bots, table)
    live = await prepared_bots(table)
    known = await known_at(table) if governor.budget else {}
    return await in_thinking_pool(think, TableRun(table), live, governor.budget, known)
