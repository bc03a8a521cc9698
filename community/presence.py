"""Who is online. Each server stores one row of everyone who has a socket open on it.

So a person's coming and going costs nothing for each of their friends. A page reads the rows when
it lists friends.
"""

import asyncio
import contextvars
import secrets
import time
from datetime import timedelta
from functools import cache
from typing import NamedTuple

from django.db import Error as DatabaseError
from django.db.models import QuerySet
from django.utils import timezone
from pydantic_core import from_json

from community.friends import friends_of
from community.models import Presence
from gameplay.models import Player, Table
from gameplay.system import outages, sql
from gameplay.tables.limited_consumer import players_connected
from gameplay.tables.threads import in_database

_SECONDS_BETWEEN_LOOKS = 2
_SECONDS_BETWEEN_WRITES = 30
_STALE_AFTER = timedelta(seconds=75)
_PLAYING_FOR = timedelta(minutes=5)
"""Someone counts as playing for this long after the latest move at their table."""

# Without the CROSS JOIN, SQLite would go through every table in play.
_TABLES_IN_PLAY = """
    SELECT seat.player_id, t.id, t.access, t.friends_may_watch, t.seating
    FROM gameplay_table_players seat CROSS JOIN gameplay_table t
    WHERE seat.player_id IN ({players}) AND t.id = seat.table_id
        AND t.status = %s AND t.moved_at > %s
    ORDER BY t.moved_at
"""


class State(NamedTuple):
    is_online: bool = False
    is_playing: bool = False
    table_to_watch: str = ""

    @property
    def word(self) -> str:
        return "Playing" if self.is_playing else "Online" if self.is_online else ""


class _Friend(NamedTuple):
    player: Player
    state: State


def states_of_friends(player: Player) -> dict[int, State]:
    """What the player may know of each friend, by id."""
    hides = dict(friends_of(player).order_by().values_list("pk", "hides_presence"))
    showing = {one for one in hides if not hides[one]}
    online = showing & _online() if showing else showing
    playing = _tables_of(online) if online else {}
    return {one: State(one in online, one in playing, playing.get(one, "")) for one in hides}


def friends_now(player: Player) -> list[_Friend]:
    """The player's friends: those who are online first, and otherwise by name."""
    states = states_of_friends(player)
    found = [_Friend(one, states.get(one.pk, State())) for one in friends_of(player)]
    return sorted(found, key=lambda one: not one.state.is_online)


def stale_rows() -> QuerySet[Presence]:
    return Presence.objects.filter(written_at__lt=timezone.now() - _STALE_AFTER)


def _online() -> set[int]:
    query = "SELECT players FROM community_presence WHERE written_at >= %s"
    fresh = sql.select(query, timezone.now() - _STALE_AFTER)
    return set().union(*(from_json(players) for (players,) in fresh))


def _tables_of(player_ids: set[int]) -> dict[int, str]:
    """For each of them who is playing, the id of the table if friends may watch it."""
    query = _TABLES_IN_PLAY.format(players=", ".join(["%s"] * len(player_ids)))
    since, found = timezone.now() - _PLAYING_FOR, {}
    for player_id, pk, access, is_allowed, seating in sql.select(
        query, *player_ids, Table.Status.PLAYING.value, since
    ):
        stored = from_json(seating)
        present = (one["id"] for one in stored["people"] if one and not one["away"])
        if player_id in present and not stored.get("is_paused"):
            is_open = access in (Table.Access.PUBLIC, Table.Access.QUICK)
            is_shown = is_open or (is_allowed and access == Table.Access.PRIVATE)
            found[player_id] = pk if is_shown else ""
    return found


@cache
def keep_presence() -> "asyncio.Task[None]":
    """Start storing who is online here, and return the task. Later calls return the same one."""
    return asyncio.create_task(_keep_writing(), context=contextvars.Context())


async def _keep_writing() -> None:
    server, written_at = secrets.token_hex(16), 0.0
    written, earlier = set[int](), set[int]()
    while True:
        await asyncio.sleep(_SECONDS_BETWEEN_LOOKS)
        connected = players_connected()
        # Two looks are joined, so that someone between two pages stays online.
        online, earlier = connected | earlier, connected
        is_due = bool(online) and time.monotonic() - written_at > _SECONDS_BETWEEN_WRITES
        if online != written or is_due:
            try:
                await in_database(_write, server, list(online))
                written, written_at = online, time.monotonic()
            except DatabaseError as error:
                outages.DATABASE.begin(error)


def _write(server: str, players: list[int]) -> None:
    values = {"players": players, "written_at": timezone.now()}
    if not sql.update(Presence, {"server": server}, values):
        Presence.objects.create(server=server, **values)
