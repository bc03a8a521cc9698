"""The messages of a table's socket. docs/protocol.md describes them."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, RootModel, field_validator
from pydantic_core import to_json

from gameplay.tables.moves import TableRun
from gameplay.tables.phrases import SAYINGS
from gameplay.tables.refusals import RefusedError
from gameplay.tables.snapshot import Snapshot
from gameplay.tables.views import score_sheet, table_view
from gameplay.turns.round_record import RoundRecord
from spades.cards import HAND_SIZE
from spades.formats import BidField, FaceField, SeatField, parse
from spades.notation import SEAT_LETTERS
from spades.seats import Seat

MAX_MESSAGE_BYTES = 4096
CLOSE_CODES = {"no_seat": 4403, "replaced": 4409, "limit": 4429, "server": 4500}
SECONDS_TO_ANSWER_CLOSE = 5
"""A client that is cut off before it has answered may never learn the code."""


def _listed(cards: object) -> object:
    """Cards may also come as a record has them, in one text."""
    return cards.replace(",", " ").split() if isinstance(cards, str) else cards


class _Message(BaseModel):
    model_config = ConfigDict(strict=True)


class Sync(_Message):
    type: Literal["sync"]


class Ping(_Message):
    type: Literal["ping"]


class Look(_Message):
    type: Literal["look"]
    version: int


class Hint(_Message):
    type: Literal["hint"]
    version: int
    when_ready: bool = False
    """If so, the socket's later messages do not wait for the coach."""


class MakeBid(_Message):
    type: Literal["bid"]
    version: int
    bid: BidField


class PlayCard(_Message):
    type: Literal["play"]
    version: int
    card: FaceField


class PassCards(_Message):
    type: Literal["pass"]
    version: int
    cards: Annotated[list[FaceField], BeforeValidator(_listed), Field(max_length=HAND_SIZE)]


class Misdeal(_Message):
    type: Literal["misdeal"]
    version: int


class MakeClaim(_Message):
    type: Literal["claim"]
    version: int


class Undo(_Message):
    type: Literal["undo"]
    version: int


class Remove(_Message):
    type: Literal["remove"]
    seat: SeatField


class AddRandomness(_Message):
    type: Literal["shuffle"]
    commitment: Annotated[str, Field(max_length=64)]
    randomness: Annotated[str, Field(pattern="^[0-9a-fA-F]{1,64}$")]


class Sit(_Message):
    type: Literal["sit"]
    seat: SeatField


class Swap(_Message):
    type: Literal["swap"]
    own: SeatField
    seat: SeatField


class Substitute(_Message):
    type: Literal["substitute"]
    seat: SeatField


class CallNext(_Message):
    type: Literal["next"]


class Act(_Message):
    type: Literal["start", "leave", "back", "rematch", "pause", "resume"]


class Say(_Message):
    type: Literal["say"]
    phrase: str

    @field_validator("phrase")
    @classmethod
    def _is_preset(cls, phrase: str) -> str:
        if phrase not in SAYINGS:
            raise ValueError(f"must be one of {', '.join(SAYINGS)}")
        return phrase


Move = Look | MakeBid | Misdeal | PassCards | PlayCard | MakeClaim
Request = Move | Act | Undo | Remove | AddRandomness | Swap | Substitute
"""The messages that the referee judges."""
Message = Request | Sync | Ping | Hint | Sit | Say | CallNext


class _Incoming(RootModel[Annotated[Message, Field(discriminator="type")]]):
    pass


def read_message(text: str | bytes) -> Message:
    return parse(_Incoming, text).root


def _write(kind: str, **fields: object) -> str:
    return to_json({"type": kind, **fields}).decode()


def view_message(table: Snapshot, seat: Seat | None, rounds: Sequence[RoundRecord]) -> str:
    return _write(
        "view",
        version=table.version,
        view=table_view(table, seat),
        rules=table.setup.rules.model_dump(),
        sheets=[score_sheet(record) for record in rounds],
    )


def update_message(run: TableRun, seat: Seat | None) -> str:
    view = table_view(run.table, seat)
    return _write("update", version=run.table.version, events=run.events, view=view)


def hint_message(version: int, advice: Mapping[str, object]) -> str:
    return _write("hint", version=version, **advice)


def said_message(seat: Seat, phrase: str) -> str:
    return _write("said", seat=SEAT_LETTERS[seat], phrase=phrase, text=SAYINGS[phrase])


def news_message(count: int, seated: Mapping[str, str] | None = None) -> str:
    return _write("news", count=count, **(seated or {}))


def talk_message() -> str:
    return _write("talk")


def pong_message(version: int, notice: str = "") -> str:
    return _write("pong", version=version, **({"notice": notice} if notice else {}))


def error_message(refusal: RefusedError) -> str:
    return _write("error", code=refusal.code, message=refusal.message)
