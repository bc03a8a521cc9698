from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from typing import Any

from bidding.versions import read_live
from gameplay.daily.attempts import table_for
from gameplay.models import DailyAttempt
from gameplay.tables import store
from gameplay.tables.bot_seats import think
from gameplay.tables.changes import open_snapshot
from gameplay.tables.listings import read_listings
from gameplay.tables.moves import TableRun
from gameplay.tables.snapshot import Snapshot
from gameplay.tables.state import TableState
from gameplay.turns.round_record import RoundRecord
from spades.board import Bid
from spades.round import Round
from spades.seats import Seat


def public_tables() -> list[dict[str, Any]]:
    return [listing.fields for listing in read_listings()]


def speaker(self: TableState, present: Collection[Seat]) -> Seat | None:
    return self.asking.speaker(present)


def round_for(self: TableState, seat: Seat) -> Round:
    return self.asking.round_for(seat)


def is_face_down(self: TableState, seat: Seat) -> bool:
    return self.asking.is_face_down(seat)


def blind_bids(self: TableState, seat: Seat) -> list[Bid]:
    return self.asking.blind_bids(seat)


@dataclass(frozen=True)
class DailyTable:
    attempt: DailyAttempt
    snapshot: Snapshot
    finished: list[RoundRecord]


def load(day: date, player_id: int | None) -> DailyTable:
    table = open_snapshot(table_for(day, player_id))
    return DailyTable(DailyAttempt.objects.get(table=table.id), table, store.finished_rounds(table))


def table_of(attempt: DailyAttempt) -> DailyTable:
    return load(attempt.daily_id, attempt.player_id)


def move_bots(table: Snapshot) -> TableRun:
    return think(TableRun(table), read_live(), samples=0)


def commit(before: DailyTable, run: TableRun) -> DailyTable | None:
    return table_of(before.attempt) if store.commit(before.snapshot, run) else None
