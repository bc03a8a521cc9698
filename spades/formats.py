"""The JSON forms of positions, which outside programs read and write."""

import json
from collections.abc import Callable
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    ValidationInfo,
    model_validator,
)
from pydantic.functional_validators import PlainValidator

from spades import notation
from spades.cards import HIDDEN
from spades.decks import Deck
from spades.errors import MalformedError
from spades.position import Position
from spades.rules import BAG_LIMIT, Rules
from spades.standing import Standing

if TYPE_CHECKING:
    from spades.round import Round

Model = TypeVar("Model", bound=BaseModel)


def _as_text(value: object) -> str:
    if not isinstance(value, str):
        raise MalformedError(f"should be text, not {value!r:.20}")
    return value


def _rules_of(line: ValidationInfo) -> Rules:
    """They are a line's first field. If they are wrong, that is the error reported."""
    return line.data.get("rules") or Rules()


def _from_text(read: Callable[[str], object]) -> PlainValidator:
    return PlainValidator(lambda value: read(_as_text(value)))


def _from_deck(read: Callable[[str, Deck], object]) -> PlainValidator:
    return PlainValidator(lambda value, line: read(_as_text(value), _rules_of(line).pack))


def _by_side(value: object, line: ValidationInfo) -> tuple[Any, ...]:
    letters = notation.SIDE_LETTERS[_rules_of(line).sides]
    if isinstance(value, dict):
        sides = {key.strip().upper(): number for key, number in value.items()}
        if sides.keys() == set(letters):
            return tuple(sides[side] for side in letters)
    every = "both sides" if len(letters) == 2 else "each seat in Solo"
    raise MalformedError(f"should give {every}, as in {json.dumps(dict.fromkeys(letters, 0))}")


SeatField = Annotated[int, _from_text(notation.read_seat)]
FaceField = Annotated[str, _from_text(notation.read_face)]
HandField = Annotated[int, _from_deck(notation.read_hand)]
PlaysField = Annotated[tuple[int, ...], _from_deck(notation.read_cards)]
BidField = Annotated[int, PlainValidator(notation.read_bid)]
_Score = Annotated[int, Field(ge=-100_000, le=100_000)]
_Bags = Annotated[int, Field(ge=0, lt=BAG_LIMIT)]


class PublicLine(BaseModel):
    """The fields that everyone at the table knows."""

    model_config = ConfigDict(strict=True)

    rules: Rules = Rules()
    round: Annotated[int, Field(ge=0, le=1_000_000)] | None = None
    dealer: SeatField
    bids: list[BidField] = []
    plays: PlaysField = ()
    scores: Annotated[tuple[_Score, ...], BeforeValidator(_by_side)] = ()
    bags: Annotated[tuple[_Bags, ...], BeforeValidator(_by_side)] = ()

    @model_validator(mode="before")
    @classmethod
    def _keys_in_any_case(cls, line: object) -> object:
        if not isinstance(line, dict):
            raise MalformedError("a line should be one JSON object")
        return {key.strip().lower(): value for key, value in line.items() if value is not None}

    def public(self) -> dict[str, Any]:
        """These fields as `Position` and `Round` take them."""
        zeros, rounds_played = (0,) * self.rules.sides, (self.round or 1) - 1
        return {
            "dealer": self.dealer,
            "bids": tuple(self.bids),
            "plays": self.plays,
            "standing": Standing(self.scores or zeros, self.bags or zeros, rounds_played),
            "rules": self.rules,
        }


class PositionLine(PublicLine):
    seat: SeatField
    hand: HandField | None = None

    def position(self) -> Position:
        return Position(seat=self.seat, hand=self.hand or HIDDEN, **self.public())


def parse(model: type[Model], text: str | bytes) -> Model:
    """Read JSON into `model`, or raise an error that names the field at fault."""
    try:
        return model.model_validate_json(text)
    except ValidationError as error:
        raise MalformedError(explain(error)) from None


def explain(error: ValidationError) -> str:
    first = error.errors()[0]
    where = ".".join(part for part in first["loc"] if isinstance(part, str))[:60]
    what = first["msg"].removeprefix("Value error, ")[:200]
    if first["type"] == "missing":
        return f"{where} is missing"
    return f"{where}: {what}" if where else what


def by_side(values: tuple[int, ...]) -> dict[str, int]:
    return dict(zip(notation.SIDE_LETTERS[len(values)], values, strict=True))


def write_position(position: Position) -> dict[str, Any]:
    line: dict[str, Any] = {"seat": notation.SEAT_LETTERS[position.seat]}
    if position.hand != HIDDEN:
        line["hand"] = notation.write_hand(position.hand, position.rules.pack)
    return line | {"round": position.standing.rounds_played + 1, **write_public(position)}


def write_public(position: "Position | Round") -> dict[str, Any]:
    return {
        "dealer": notation.SEAT_LETTERS[position.dealer],
        "bids": [notation.write_bid(bid) for bid in position.bids],
        "plays": notation.write_cards(position.plays, position.rules.pack),
        "scores": by_side(position.standing.scores),
        "bags": by_side(position.standing.bags),
        "rules": position.rules.model_dump(),
    }
