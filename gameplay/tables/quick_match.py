"""Quick match: a seat among whoever else is asking, for one person or for a pair."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import timedelta
from itertools import count
from statistics import fmean
from typing import NamedTuple

from django.core.cache import cache
from django.db import IntegrityError, transaction
from django.db.models import Avg
from django.utils import timezone

from gameplay.bots.names import DEFAULT_LEVEL
from gameplay.models import Player, Table
from gameplay.tables import opening, store
from gameplay.tables.changes import change, live_curves
from gameplay.tables.leavers import check_wait_is_over
from gameplay.tables.moves import TableRun
from gameplay.tables.quick_bots import build_quick_bots
from gameplay.tables.refusals import RefusedError
from gameplay.tables.snapshot import Access, Setup, Snapshot, Status
from spades.rules import SHORT_GAME
from spades.seats import NORTH, partner_of

QUICK_MATCH = Setup(SHORT_GAME, DEFAULT_LEVEL, Access.QUICK, clock=30)

_NEAR = 200
_BAND = 100
_LAST_CHANCE = timedelta(seconds=6)
"""Someone who holds out for nearer ratings takes any seat this long before its game starts."""
_SECONDS_BETWEEN_ASKINGS = 4

_Seated = tuple[str, TableRun | None]
"""The table's id, and the run to announce if others were there already."""


class _Filling(NamedTuple):
    table: Snapshot
    rating: float
    number: int


def quick_match(player: Player, partner: Player | None = None) -> _Seated:
    """Join the quick match that is nearest in rating and has room, or else open one.

    A `partner` is seated opposite. Raises RefusedError if either may not have a quick match now.
    """
    seated = _seek([player, partner] if partner else [player], holds_out=False)
    assert seated is not None
    return seated


def quick_match_near(player: Player) -> _Seated | None:
    """Like `quick_match`, but return None while a nearer opponent may yet come. Ask again soon."""
    return _seek([player], holds_out=True)


def _seek(players: Sequence[Player], *, holds_out: bool) -> _Seated | None:
    rating = fmean(player.rating for player in players)
    while True:
        filling = sorted(_filling(), key=lambda one: abs(one.rating - rating))
        for table, _, _ in filling:
            if all(table.seat_of(player.pk) is not None for player in players):
                return table.id, None
        for player in players:
            check_wait_is_over(player)
        for table, tables_rating, _ in filling:
            if holds_out and abs(tables_rating - rating) > _NEAR and _can_wait(table):
                if _is_another_holding_out(players[0]):
                    break
                return None
            try:
                return table.id, _join(table.id, players)
            except opening.NoRoomError:
                raise
            except RefusedError:
                continue
        taken = {one.number for one in filling}
        with suppress(IntegrityError):  # Someone has just opened one, so look again.
            return _open(players, next(one for one in count() if one not in taken)), None


def _filling() -> list[_Filling]:
    rows = Table.objects.filter(status=Status.WAITING, access=Access.QUICK).order_by("due_at")
    return [
        _Filling(store.snapshot(row), row.rating or 0, row.quick_number)
        for row in rows.annotate(rating=Avg("players__rating"))
    ]


def _can_wait(table: Snapshot) -> bool:
    return table.due_at is not None and table.due_at - timezone.now() > _LAST_CHANCE


def _is_another_holding_out(player: Player) -> bool:
    """Whether someone near in rating is. If nobody is, the player now counts as holding out."""
    band = player.rating // _BAND
    keys = [f"holding-out:{one}" for one in range(band - 2, band + 3)]
    for other, rating in cache.get_many(keys).values():
        if other != player.pk and abs(rating - player.rating) <= _NEAR:
            return True
    cache.set(f"holding-out:{band}", (player.pk, player.rating), _SECONDS_BETWEEN_ASKINGS)
    return False


def _join(table_id: str, players: Sequence[Player]) -> TableRun | None:
    if len(players) == 1:
        return opening.join(table_id, players[0], is_awaited=True)

    def sit_opposite(table: Snapshot) -> TableRun:
        free = [seat for seat in table.free_seats if partner_of(seat) in table.free_seats]
        if not free or any(table.seat_of(player.pk) is not None for player in players):
            raise RefusedError("illegal", "the table has no room for a pair")
        run = TableRun(table)
        for player, seat in zip(players, (free[0], partner_of(free[0])), strict=True):
            opening.admit(run.table, player)
            sitting = opening.seat_player(run.table, player, seat, is_awaited=True)
            assert sitting is not None
            run = replace(sitting, events=run.events + sitting.events)
        return run

    return change(table_id, sit_opposite)


def _open(players: Sequence[Player], number: int) -> str:
    first, *partner = players
    build_quick_bots(QUICK_MATCH, live_curves.get(QUICK_MATCH.rules.variant))  # Before the lock.
    with transaction.atomic():
        table_id = opening.open_table(first, QUICK_MATCH, is_awaited=True, quick_number=number)
        if partner:
            opening.join(table_id, partner[0], NORTH, is_awaited=True)
    return table_id
