"""Getting a seat: at a new table, or at someone else's."""

import time
from dataclasses import replace

from django.conf import settings
from django.db import transaction
from django.dispatch import Signal

from gameplay.models import Player
from gameplay.tables import seating, store, winners_stay
from gameplay.tables.changes import change, live_curves
from gameplay.tables.formats import GAME
from gameplay.tables.leavers import check_wait_is_over
from gameplay.tables.moves import TableRun
from gameplay.tables.quick_bots import build_quick_bots
from gameplay.tables.refusals import RefusedError
from gameplay.tables.snapshot import Access, Person, Setup, Snapshot, Status
from spades.seats import Seat

about_to_sit = Signal()
"""It is sent with the `table` and the `player`. A receiver may raise RefusedError."""


class NoRoomError(RefusedError):
    """The player is at as many unfinished tables as one may be."""


def unfinished_tables(player: Player) -> list[Snapshot]:
    rows = player.tables.filter(format=GAME, status__in=(Status.WAITING, Status.PLAYING))
    return list(map(store.snapshot, rows.order_by("-moved_at")))


def open_table(
    player: Player,
    setup: Setup,
    *,
    waits_for_shuffle: bool = False,
    is_awaited: bool = False,
    quick_number: int = 0,
) -> str:
    """Open a table with the player at South, and return its id.

    If they are alone with bots, the game starts at once, unless it `waits_for_shuffle`. Their
    browser then adds its randomness, and starts it. `is_awaited` is as in `join`.
    """
    if objection := setup.rules.objection_to_playing():
        raise RefusedError("illegal", objection)
    _check_room(player)
    live = live_curves.get(setup.rules.variant)
    build_quick_bots(setup, live)  # Now, and not while the database is locked.

    def seat_opener(table: Snapshot) -> TableRun | None:
        is_shared = setup.access != Access.ALONE
        run = seat_player(table, player, None, is_awaited=is_awaited and is_shared)
        starts = setup.access == Access.ALONE and not waits_for_shuffle
        return seating.deal(run.table) if run and starts else run

    with transaction.atomic():
        table_id = store.create(setup, player.pk, quick_number).id
        change(table_id, seat_opener)
    return table_id


def join(
    table_id: str, player: Player, seat: Seat | None = None, *, is_awaited: bool = False
) -> TableRun | None:
    """Seat the player. One who `is_awaited` is marked as away unless their socket soon connects."""

    def sit(table: Snapshot) -> TableRun | None:
        if table.seat_of(player.pk) is None:
            admit(table, player)
        return seat_player(table, player, seat, is_awaited=is_awaited)

    return change(table_id, sit)


def seat_player(
    table: Snapshot, player: Player, seat: Seat | None, *, is_awaited: bool
) -> TableRun | None:
    run = seating.sit(table, Person.of(player), seat, owns_name=not player.is_guest)
    if run is None or not is_awaited or run.table.status != Status.WAITING:
        return run
    return replace(run, table=replace(run.table, awaited={**table.awaited, player.pk: time.time()}))


def call_next(table_id: str, player: Player) -> TableRun | None:
    def call(table: Snapshot) -> TableRun | None:
        if all(one.id != player.pk for one in (*table.line, *table.seated.values())):
            admit(table, player)
        return winners_stay.call_next(table, Person.of(player))

    return change(table_id, call)


def admit(table: Snapshot, player: Player) -> None:
    """Raise RefusedError if a newcomer to the table may not sit there."""
    _check_room(player)
    if table.setup.access == Access.QUICK:
        check_wait_is_over(player)
    about_to_sit.send(None, table=table, player=player)


def _check_room(player: Player) -> None:
    most = settings.LIMITS["unfinished_tables"]
    seats = (one for table in unfinished_tables(player) for one in table.seated.values())
    if sum(one.id == player.pk and not one.left for one in seats) >= most:
        raise NoRoomError(
            "limit", f"you are at {most} unfinished tables; finish or leave one in the lobby"
        )
