"""The table at which a person plays their attempt."""

from dataclasses import replace
from datetime import date

from django.db import transaction

from gameplay.daily import deals
from gameplay.models import DailyAttempt
from gameplay.tables import seating, store
from gameplay.tables.moves import TableRun
from gameplay.tables.refusals import RefusedError
from gameplay.tables.snapshot import Person, Setup
from gameplay.tables.state import TableState
from gameplay.turns.round_record import BidNote
from spades.seats import SOUTH

SETUP = Setup(deals.TABLES_RULES, deals.OPPONENTS, partner_level=deals.PARTNER, format="daily")


def open_table_of(day: date, player_id: int | None) -> str | None:
    """The id of the attempt's table, if it has one that is open."""
    attempt = DailyAttempt.objects.filter(daily=day, player=player_id or 0)
    table_id = attempt.values_list("table", flat=True).first()
    table = store.load(table_id) if table_id else None
    return table.id if table and table.admits(player_id) else None


@transaction.atomic
def table_for(day: date, player_id: int | None) -> str:
    """The id of the attempt's table, which is opened if it has none or that has closed.

    Raises RefusedError if the player has not begun that day's deals.
    """
    attempt = (
        DailyAttempt.objects.select_for_update().filter(daily=day, player=player_id or 0).first()
    )
    if attempt is None:
        raise RefusedError("no_seat", "you have not begun that day's deals")
    table = store.load(attempt.table_id) if attempt.table_id else None
    return table.id if table and table.admits(player_id) else _open_table(attempt)


def _open_table(attempt: DailyAttempt) -> str:
    empty = store.create(SETUP, attempt.player_id)
    DailyAttempt.objects.filter(pk=attempt.pk).update(table=empty.id)
    dealt = seating.deal(empty.with_person(SOUTH, Person.of(attempt.player))).table
    *earlier, played = deals.with_running_score(attempt)
    state = TableState(played, len(earlier) + 1, (BidNote(),) * len(played.bids))
    store.commit(empty, TableRun(replace(dealt, state=state)))
    return empty.id
