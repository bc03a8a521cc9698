"""Announcing committed moves, and keeping the bots moving."""

import asyncio
import logging

from channels.layers import get_channel_layer

from bidding.versions import LiveCache
from gameplay.tables import store
from gameplay.tables.bot_seats import think
from gameplay.tables.moves import Run
from gameplay.tables.protocol import update_message
from gameplay.tables.store import Snapshot
from gameplay.tables.threads import in_database, in_thinking_pool
from spades.seats import Seat

logger = logging.getLogger(__name__)

_live = LiveCache()
_thinking: dict[tuple[str, int], asyncio.Task[None]] = {}


def group_of(table_id: str, seat: Seat) -> str:
    """A group for each seat, so that a socket is never handed another seat's message."""
    return f"table.{table_id}.{seat}"


async def announce(table: Snapshot, run: Run) -> None:
    layer = get_channel_layer()
    assert layer is not None
    for seat, person in enumerate(table.people):
        if person is not None:
            text = update_message(table, seat, run.events)
            await layer.group_send(group_of(table.id, seat), {"type": "relay", "text": text})
    wake_bots(table)


def wake_bots(table: Snapshot) -> None:
    """Safe to call from any process at any time: of two racing runs, one commits."""
    key = (table.id, table.version)
    if table.bot_to_move and key not in _thinking:
        _thinking[key] = asyncio.create_task(_move_bots(table))
        _thinking[key].add_done_callback(lambda _: _thinking.pop(key))


async def _move_bots(table: Snapshot) -> None:
    try:
        live = _live.if_fresh() or await in_database(_live.refresh)
        run = await in_thinking_pool(think, table, live)
        if after := await in_database(store.commit, table, run):
            await announce(after, run)
    except Exception:
        # The next ping finds it still a bot's turn, and wakes them again.
        logger.exception("The bots at table %s could not move", table.id)
