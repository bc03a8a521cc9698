"""Getting a seat: at a new table, at someone else's, or by quick match."""

import time
from contextlib import suppress
from dataclasses import replace

from django.conf import settings
from django.db import IntegrityError, transaction
from django.db.models import Exists, OuterRef

from gameplay.bots.names import DEFAULT_LEVEL
from gameplay.models import Player, Table
from gameplay.tables import seating, store
from gameplay.tables.changes import change, live_curves
from gameplay.tables.formats import GAME
from gameplay.tables.moves import TableRun
from gameplay.tables.quick_bots import build_quick_bots
from gameplay.tables.refusals import RefusedError
from gameplay.tables.snapshot import Access, Person, Setup, Snapshot, Status
from spades.rules import SHORT_GAME
from spades.seats import Seat

QUICK_MATCH = Setup(SHORT_GAME, DEFAULT_LEVEL, Access.QUICK, clock=30)


class NoRoomError(RefusedError):
    """The player is at as many unfinished tables as one may be."""


def unfinished_tables(player: Player) -> list[Snapshot]:
    rows = player.tables.filter(format=GAME, status__in=(Status.WAITING, Status.PLAYING))
    return list(map(store.snapshot, rows.order_by("-moved_at")))


def open_table(
    player: Player, setup: Setup, *, waits_for_shuffle: bool = False, is_awaited: bool = False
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
        run = _sit(table, player, None, is_awaited=is_awaited and setup.access != Access.ALONE)
        starts = setup.access == Access.ALONE and not waits_for_shuffle
        return seating.deal(run.table) if run and starts else run

    with transaction.atomic():
        table_id = store.create(setup, player.pk).id
        change(table_id, seat_opener)
    return table_id


def join(
    table_id: str, player: Player, seat: Seat | None = None, *, is_awaited: bool = False
) -> TableRun | None:
    """Seat the player. One who `is_awaited` is marked as away unless their socket soon connects."""

    def sit(table: Snapshot) -> TableRun | None:
        if table.seat_of(player.pk) is None:
            _check_room(player)
        return _sit(table, player, seat, is_awaited=is_awaited)

    return change(table_id, sit)


def _sit(
    table: Snapshot, player: Player, seat: Seat | None, *, is_awaited: bool
) -> TableRun | None:
    run = seating.sit(table, Person.of(player), seat, owns_name=not player.is_guest)
    if run is None or not is_awaited or run.table.status != Status.WAITING:
        return run
    return replace(run, table=replace(run.table, awaited={**table.awaited, player.pk: time.time()}))


def quick_match(player: Player) -> tuple[str, TableRun | None]:
    """Join a quick match that is filling, or open one, trying again if a race is lost.

    Returns the table's id, and the run to announce if the player joined others.
    """
    filling = Table.objects.filter(status=Status.WAITING, access=Access.QUICK)
    while True:
        own_first = filling.annotate(is_own=Exists(player.tables.filter(pk=OuterRef("pk"))))
        for table_id in own_first.order_by("-is_own", "due_at").values_list("pk", flat=True):
            try:
                return table_id, join(table_id, player, is_awaited=True)
            except RefusedError as refusal:
                if refusal.code == "limit":
                    raise
        with suppress(IntegrityError):
            return open_table(player, QUICK_MATCH, is_awaited=True), None


def _check_room(player: Player) -> None:
    most = settings.LIMITS["unfinished_tables"]
    seats = (one for table in unfinished_tables(player) for one in table.seated.values())
    if sum(one.id == player.pk and not one.left for one in seats) >= most:
        raise NoRoomError(
            "limit", f"you are at {most} unfinished tables; finish or leave one in the lobby"
        )
