"""The messages of a table's socket. docs/protocol.md describes them."""

import json
from collections.abc import Sequence
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, RootModel

from gameplay.rounds.record import RoundRecord
from gameplay.tables.moves import Event
from gameplay.tables.store import Snapshot
from gameplay.tables.views import score_sheet, seat_view
from spades.formats import BidField, CardField, parse
from spades.seats import Seat

MAX_MESSAGE_BYTES = 4096
NO_SEAT_CLOSE_CODE = 4403

ErrorCode = Literal["malformed", "illegal", "stale", "out_of_turn", "no_seat", "server"]


class _Message(BaseModel):
    model_config = ConfigDict(strict=True)


class Sync(_Message):
    type: Literal["sync"]


class Ping(_Message):
    type: Literal["ping"]


class Look(_Message):
    type: Literal["look"]
    version: int


class MakeBid(_Message):
    type: Literal["bid"]
    version: int
    bid: BidField


class PlayCard(_Message):
    type: Literal["play"]
    version: int
    card: CardField


Move = Look | MakeBid | PlayCard


class _Incoming(RootModel[Annotated[Sync | Ping | Move, Field(discriminator="type")]]):
    pass


def read_message(text: str | bytes) -> Sync | Ping | Move:
    return parse(_Incoming, text).root


def _write(kind: str, **fields: object) -> str:
    return json.dumps({"type": kind, **fields}, separators=(",", ":"))


def view_message(table: Snapshot, seat: Seat, rounds: Sequence[RoundRecord]) -> str:
    return _write(
        "view",
        version=table.version,
        view=seat_view(table.state, seat),
        rules=table.state.round.rules.model_dump(),
        sheets=[score_sheet(record) for record in rounds],
    )


def update_message(table: Snapshot, seat: Seat, events: Sequence[Event]) -> str:
    return _write("update", version=table.version, events=events, view=seat_view(table.state, seat))


def pong_message(table: Snapshot) -> str:
    return _write("pong", version=table.version)


def error_message(code: ErrorCode, message: str) -> str:
    return _write("error", code=code, message=message)
