"""What each bot at a table is told of the other seats."""

import asyncio
import logging
from collections.abc import Mapping
from dataclasses import dataclass

from django.db import Error as DatabaseError

from gameplay.bots.descriptions.model import PERSON, Description
from gameplay.bots.descriptions.seating import Players, by_place
from gameplay.rounds.descriptions import descriptions_of
from gameplay.tables.snapshot import Snapshot
from gameplay.turns.levels import is_slow
from gameplay.work.doing import BusyError, for_a_table
from spades.seats import SEATS, Seat, side_of

logger = logging.getLogger(__name__)

Known = Mapping[int, Description]
"""People's descriptions, by their player ids."""

_PATIENCE = 0.25
"""How many seconds bots wait for a round to be learned, before they move with what they knew."""
_MOST_TABLES = 300


def levels_around(table: Snapshot, bot: Seat) -> tuple[str, ...]:
    """For each of `PLACES`, the level of the bot that plays there now, or else "person"."""
    seats = ((bot + away) % 4 for away in range(1, 4))
    return tuple(PERSON if seat in table.present else table.level_of(seat) for seat in seats)


def people_around(table: Snapshot, bot: Seat, known: Known) -> Players:
    """By place, the descriptions that this bot may use."""
    ids = {seat: table.seated[seat].id for seat in _people_known_to(table, bot)}
    return by_place({seat: known[one] for seat, one in ids.items() if one in known}, bot)


def _people_known_to(table: Snapshot, bot: Seat) -> list[Seat]:
    """In a rated game a bot knows only its partner, so that nobody is punished for being known."""
    setup = table.setup
    if not is_slow(table.level_of(bot)):
        return []
    side = side_of(setup.rules, bot)
    return [at for at in table.present if not setup.is_rated or side_of(setup.rules, at) == side]


@dataclass
class _Learning:
    of: tuple[object, ...]
    """The game, the round and the people that it is up to date for, once `task` is done."""
    known: Known
    task: "asyncio.Task[None] | None" = None


_learning: dict[str, _Learning] = {}


async def known_at(table: Snapshot) -> Known:
    """The descriptions that the table's bots need. The work process learns them once a round."""
    bots = [seat for seat in SEATS if seat not in table.present]
    ids = tuple({table.seated[at].id for bot in bots for at in _people_known_to(table, bot)})
    if not ids or table.state is None:
        return {}
    wanted = table.game_id, table.state.rounds_finished, ids
    learning = _learning[table.id] = _learning.pop(table.id, _Learning((), {}))
    if len(_learning) > _MOST_TABLES:
        del _learning[next(iter(_learning))]
    if learning.of != wanted and (learning.task is None or learning.task.done()):
        learning.of, learning.task = wanted, asyncio.create_task(_learn(learning, ids))
        await asyncio.wait([learning.task], timeout=_PATIENCE)
    return learning.known


async def _learn(learning: _Learning, ids: tuple[int, ...]) -> None:
    try:
        learning.known = await for_a_table(descriptions_of, ids)
    except (BusyError, DatabaseError):
        learning.known = {}  # Someone may have had theirs forgotten.
    except Exception:
        learning.known = {}
        logger.exception("The descriptions of players %s could not be learned", ids)
