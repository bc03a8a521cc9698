"""The JSON forms of positions, which outside programs read and write."""

from typing import TYPE_CHECKING, Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator
from pydantic.functional_validators import PlainValidator

from spades import notation
from spades.errors import MalformedError
from spades.position import Position
from spades.replay import HIDDEN
from spades.rules import BAG_LIMIT, Rules
from spades.standing import Standing

if TYPE_CHECKING:
    from spades.round import Round

Model = TypeVar("Model", bound=BaseModel)


def _from_text(read: Any) -> PlainValidator:
    def validate(value: object) -> Any:
        if not isinstance(value, str):
            raise MalformedError(f"should be text, not {value!r:.20}")
        return read(value)

    return PlainValidator(validate)


def read_by_side(value: object) -> tuple[Any, ...]:
    if isinstance(value, dict):
        sides = {key.strip().upper(): number for key, number in value.items()}
        if sides.keys() == set(notation.SIDE_LETTERS):
            return tuple(sides[side] for side in notation.SIDE_LETTERS)
    raise MalformedError('should give both sides, as in {"NS": 0, "EW": 0}')


SeatField = Annotated[int, _from_text(notation.read_seat)]
CardField = Annotated[int, _from_text(notation.read_card)]
HandField = Annotated[int, _from_text(notation.read_hand)]
PlaysField = Annotated[tuple[int, ...], _from_text(notation.read_cards)]
BidField = Annotated[int, PlainValidator(notation.read_bid)]
Score = Annotated[int, Field(ge=-100_000, le=100_000)]
_Bags = Annotated[int, Field(ge=0, lt=BAG_LIMIT)]


class PublicLine(BaseModel):
    """The fields that everyone at the table knows."""

    model_config = ConfigDict(strict=True)

    dealer: SeatField
    bids: list[BidField] = []
    plays: PlaysField = ()
    scores: Annotated[tuple[Score, ...], BeforeValidator(read_by_side)] = (0, 0)
    bags: Annotated[tuple[_Bags, ...], BeforeValidator(read_by_side)] = (0, 0)
    rules: Rules = Rules()

    @model_validator(mode="before")
    @classmethod
    def _keys_in_any_case(cls, line: object) -> object:
        if not isinstance(line, dict):
            raise MalformedError("a line should be one JSON object")
        return {key.strip().lower(): value for key, value in line.items() if value is not None}

    def public(self) -> dict[str, Any]:
        """These fields as `Position` and `Round` take them."""
        return {
            "dealer": self.dealer,
            "bids": tuple(self.bids),
            "plays": self.plays,
            "standing": Standing(self.scores, self.bags),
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
    return dict(zip(notation.SIDE_LETTERS, values, strict=True))


def write_position(position: Position) -> dict[str, Any]:
    hand = {} if position.hand == HIDDEN else {"hand": notation.write_hand(position.hand)}
    return {"seat": notation.SEAT_LETTERS[position.seat], **hand, **write_public(position)}


def write_public(position: "Position | Round") -> dict[str, Any]:
    return {
        "dealer": notation.SEAT_LETTERS[position.dealer],
        "bids": [notation.write_bid(bid) for bid in position.bids],
        "plays": notation.write_cards(position.plays),
        "scores": by_side(position.standing.scores),
        "bags": by_side(position.standing.bags),
        "rules": position.rules.model_dump(),
    }
