"""The JSON forms of positions, which outside programs read and write."""

import json
from collections.abc import Callable, Iterable
from contextlib import suppress
from difflib import get_close_matches
from itertools import islice
from typing import TYPE_CHECKING, Annotated, Any, Self, TypeVar, cast

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ModelWrapValidatorHandler,
    ValidationError,
    ValidationInfo,
    model_validator,
)
from pydantic.functional_validators import PlainValidator
from pydantic_core import from_json

from spades import notation
from spades.cards import HIDDEN, each
from spades.decks import Deck
from spades.errors import MalformedError
from spades.passing import Pass
from spades.position import Position
from spades.rules import BAG_LIMIT, Rules
from spades.spelling import read_typed_hand
from spades.standing import Standing
from spades.whole_numbers import HOWEVER_WRITTEN

if TYPE_CHECKING:
    from spades.round import Round

Model = TypeVar("Model", bound=BaseModel)

LONGEST_LINE = 1_000_000
"""The most characters that a line of JSON may have. A usual one has under a thousand."""
_MOST_KEYS_NAMED = 5


def _as_text(value: object) -> str:
    if not isinstance(value, str):
        raise MalformedError(f"should be text, not {value!r:.20}")
    return value


def _rules_of(line: ValidationInfo) -> Rules:
    """The line's rules, which are read first. If they are wrong, that error is reported."""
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
BidInLine = Annotated[BidField, HOWEVER_WRITTEN]
_Score = Annotated[int, Field(ge=-100_000, le=100_000), HOWEVER_WRITTEN]
_Bags = Annotated[int, Field(ge=0, lt=BAG_LIMIT), HOWEVER_WRITTEN]
_Sets = Annotated[int, Field(ge=0, le=1000), HOWEVER_WRITTEN]


def with_plain_keys(given: object) -> object:
    """Put an object's keys in lower case, without spaces around them, and drop its nulls."""
    if not isinstance(given, dict):
        return given
    return {key.strip().lower(): value for key, value in given.items() if value is not None}


def _known_rules(given: object) -> object:
    """Leave out the keys that are no rule. `unknown_keys` names them."""
    rules = with_plain_keys(given)
    if not isinstance(rules, dict):
        return rules
    return {key: value for key, value in rules.items() if key in Rules.model_fields}


def _read_pass(value: object, line: ValidationInfo) -> Pass:
    given = with_plain_keys(value)
    if not isinstance(given, dict) or not given.keys() >= {"seat", "cards"}:
        raise MalformedError('each should be like {"seat": "S", "cards": "AS KH"}')
    cards = notation.read_card_set(_as_text(given["cards"]), _rules_of(line).pack)
    return Pass(notation.read_seat(_as_text(given["seat"])), cards)


class PublicLine(BaseModel):
    """The fields that positions and rounds share. All but `passes` are known to the whole table."""

    model_config = ConfigDict(strict=True)

    rules: Annotated[Rules, BeforeValidator(_known_rules)] = Rules()
    round: Annotated[int, Field(ge=0, le=1_000_000), HOWEVER_WRITTEN] | None = None
    dealer: SeatField
    bids: list[BidInLine] = []
    plays: PlaysField = ()
    scores: Annotated[tuple[_Score, ...], BeforeValidator(_by_side)] = ()
    bags: Annotated[tuple[_Bags, ...], BeforeValidator(_by_side)] = ()
    sets: Annotated[tuple[_Sets, ...], BeforeValidator(_by_side)] = ()
    passes: Annotated[list[Annotated[Pass, PlainValidator(_read_pass)]], Field(max_length=4)] = []

    @model_validator(mode="before")
    @classmethod
    def _keys_in_any_case(cls, line: object) -> object:
        if not isinstance(line, dict):
            raise MalformedError("a line should be one JSON object")
        return with_plain_keys(line)

    def public(self) -> dict[str, Any]:
        """These fields as `Position` and `Round` take them."""
        zeros = (0,) * self.rules.sides
        sets = self.sets if self.rules.sets_to_lose else ()
        return {
            "dealer": self.dealer,
            "bids": tuple(self.bids),
            "plays": self.plays,
            "standing": Standing(
                self.scores or zeros, self.bags or zeros, self._rounds_played, sets
            ),
            "rules": self.rules,
            "passes": tuple(self.passes),
        }

    @property
    def _rounds_played(self) -> int:
        """A line with no `round` is of round 1, unless its bids or scores show otherwise."""
        if self.round:
            return self.round - 1
        is_later = bool(self.bids) or (any(self.scores) and not self.plays)
        return int(self.rules.first_hand_bids_itself and is_later)


def _read_hand(text: str, deck: Deck) -> int:
    with suppress(MalformedError):
        return notation.read_hand(text, deck)  # Programs write this, and it is the quicker.
    return read_typed_hand(text, deck).cards


class PositionLine(PublicLine):
    seat: SeatField
    hand: Annotated[int, _from_deck(_read_hand)] | None = None
    _is_guessed: bool = False

    @model_validator(mode="wrap")
    @classmethod
    def _note_a_guess(cls, given: Any, read: ModelWrapValidatorHandler[Self]) -> Self:
        line = read(given)
        typed = cast(dict[str, str], with_plain_keys(given)).get("hand", "")
        if "x" in typed.lower().replace("×", "x"):
            line._is_guessed = read_typed_hand(typed, line.rules.pack).is_guessed
        if line._is_guessed and (line.plays or line.passes):
            raise MalformedError("hand: once cards are passed or played, name each in place of x")
        return line

    @property
    def is_guessed(self) -> bool:
        """Whether an x stood for some of the hand's cards."""
        return self._is_guessed

    def position(self) -> Position:
        return Position(seat=self.seat, hand=self.hand or HIDDEN, **self.public())


def parse(model: type[Model], text: str | bytes) -> Model:
    """Read JSON into `model`, or raise an error that names the field at fault."""
    if len(text) > LONGEST_LINE:
        raise MalformedError(
            f"a line may have at most {LONGEST_LINE:,} characters; put one JSON object on each"
        )
    try:
        return model.model_validate_json(text)
    except ValidationError as error:
        raise MalformedError(explain(error)) from None


def unknown_keys(model: type[PublicLine], text: str) -> list[str]:
    """The keys of a line that `model` ignores, such as "bag" or "rules.gaol".

    A line that cannot be read has none.
    """
    try:
        line = with_plain_keys(from_json(text)) if len(text) <= LONGEST_LINE else None
    except ValueError:
        return []
    if not isinstance(line, dict):
        return []
    rules = with_plain_keys(line.get("rules"))
    in_rules = rules if isinstance(rules, dict) else ()
    return [
        *(key for key in line if key not in model.model_fields),
        *(f"rules.{key}" for key in in_rules if key not in Rules.model_fields),
    ]


def warning_about(model: type[PublicLine], keys: Iterable[str]) -> str:
    """Say that these keys were ignored, and what each may have been meant for."""
    described = [_describe_key(model, key[:40]) for key in islice(keys, _MOST_KEYS_NAMED)]
    return f"ignored the unknown {'key' if len(described) == 1 else 'keys'} {', '.join(described)}"


def _describe_key(model: type[PublicLine], key: str) -> str:
    if key in Rules.model_fields:
        return f'"{key}" (it belongs inside "rules")'
    name = key.removeprefix("rules.")
    if name != key and name in model.model_fields:
        return f'"{key}" (it belongs outside "rules")'
    known = model.model_fields if name == key else Rules.model_fields
    alike = get_close_matches(name, known, n=1, cutoff=0.7)
    return f'"{key}" (did you mean "{alike[0]}"?)' if alike else f'"{key}"'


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


def write_passes(passes: Iterable[Pass], deck: Deck) -> list[dict[str, str]]:
    return [
        {
            "seat": notation.SEAT_LETTERS[one.seat],
            "cards": notation.write_cards(each(one.cards), deck),
        }
        for one in passes
    ]


def write_public(position: "Position | Round") -> dict[str, Any]:
    rules = position.rules
    return {
        "dealer": notation.SEAT_LETTERS[position.dealer],
        "bids": [notation.write_bid(bid) for bid in position.bids],
        **({"passes": write_passes(position.passes, rules.pack)} if position.passes else {}),
        "plays": notation.write_cards(position.plays, rules.pack),
        "scores": by_side(position.standing.scores),
        "bags": by_side(position.standing.bags),
        **({"sets": by_side(position.standing.sets)} if rules.sets_to_lose else {}),
        "rules": rules.written(),
    }
