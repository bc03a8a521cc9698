"""The rules of one game, as a value that is passed in."""

from functools import lru_cache
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import BaseModel, ConfigDict, Field, model_validator

from spades.cards import HAND_SIZE
from spades.compiled import Record
from spades.decks import DECKS, Deck
from spades.errors import MalformedError
from spades.whole_numbers import HOWEVER_WRITTEN

TRICK_POINTS = 10
BAG_LIMIT = 10
BLIND_NIL_DEFICIT = 100
LEAST_SUICIDE_BID = 4

Variant = Literal["partners", "solo", "mirror", "whiz", "suicide"]
VARIANTS: tuple[Variant, ...] = get_args(Variant)
DEFAULT_VARIANT: Variant = "partners"
PARTNERS, SOLO, MIRROR, WHIZ, SUICIDE = range(len(VARIANTS))
"""The variants' numbers in compiled code."""

_VARIANTS_OWN: dict[str, dict[str, object]] = {
    "solo": {"nil_points": 50, "blind_nil": False},
    "mirror": {"blind_nil": False},
    "suicide": {"blind_nil": False},
}


class Rules(BaseModel):
    """The rules of a game. A wrong or contradictory one raises pydantic's ValidationError."""

    model_config = ConfigDict(frozen=True, extra="forbid", strict=True)

    variant: Variant = DEFAULT_VARIANT
    deck: Literal["standard", "jokers", "jokers-deuces"] = "standard"
    goal: Annotated[int, Field(ge=1, le=10_000), HOWEVER_WRITTEN] = 500
    floor: Annotated[int, Field(ge=-10_000, le=-1), HOWEVER_WRITTEN] = -200
    round_limit: Annotated[int, Field(ge=0, le=100), HOWEVER_WRITTEN] = 0
    """After so many rounds the leader wins. 0 is no limit."""
    bag_penalty: Annotated[int, Field(ge=0, le=1000), HOWEVER_WRITTEN] = 100
    """What ten bags cost. With 0, bags are not counted, and an overtrick is just a point."""
    nil_points: Annotated[int, Field(ge=10, le=500), HOWEVER_WRITTEN] = 100
    nil_tricks_count: bool = False
    """Whether a failed nil's tricks help partner's contract. If not, they are bags."""
    blind_nil: bool = True
    minimum_bid: Annotated[int, Field(ge=0, le=HAND_SIZE), HOWEVER_WRITTEN] = 0
    """The least that a side may bid in all. In Solo, nil is still allowed."""
    spades_any_time: bool = False
    """Whether a spade may be led before they are broken."""

    @model_validator(mode="before")
    @classmethod
    def _with_the_variants_own(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        names = {key: given[key] for key in ("variant", "deck") if isinstance(given.get(key), str)}
        names = {key: name.strip().lower() for key, name in names.items()}
        return _VARIANTS_OWN.get(names.get("variant", ""), {}) | given | names

    @model_validator(mode="after")
    def _without_contradiction(self) -> Self:
        name = self.variant.title()
        if self.blind_nil and "blind_nil" in _VARIANTS_OWN.get(self.variant, {}):
            raise MalformedError(f"{name} has no blind nil")
        if self.minimum_bid and self.variant in ("mirror", "whiz"):
            raise MalformedError(
                f"{name} cannot have a minimum bid, since your spades fix your bid"
            )
        if self.nil_tricks_count and self.variant == "solo":
            raise MalformedError("Solo has no partner for a failed nil's tricks to help")
        return self

    @property
    def sides(self) -> int:
        return 4 if self.variant == "solo" else 2

    @property
    def pack(self) -> Deck:
        return DECKS[self.deck]

    def house_rules(self) -> dict[str, Any]:
        """The rules that differ from the variant's own."""
        usual = Rules(variant=self.variant, deck=self.deck)
        return {name: value for name, value in self if value != getattr(usual, name)}

    def in_brief(self) -> str:
        """The goal, and whatever else is not the variant's own."""
        deck = self.model_dump(include={"deck"}, exclude_defaults=True).values()
        others = {name: value for name, value in self.house_rules().items() if name != "goal"}
        named = (f"{name.replace('_', ' ')} {value}".lower() for name, value in others.items())
        return ", ".join([*deck, f"to {self.goal}", *named])


SHORT_GAME = Rules(goal=200, floor=-100)
PAPER_RULES = Rules(goal=200, floor=-100, bag_penalty=110)
"""The paper's experiments. Its bag penalty also takes back the ten bags' own points."""


def short_game(**rules: Any) -> Rules:
    return Rules(**SHORT_GAME.house_rules() | rules)


class PackedRules(Record):
    variant: int
    sides: int
    deck: int
    goal: int
    floor: int
    round_limit: int
    bag_penalty: int
    nil_points: int
    minimum_bid: int
    nil_tricks_count: bool
    blind_nil: bool
    spades_any_time: bool


@lru_cache(maxsize=256)
def pack_rules(rules: Rules) -> PackedRules:
    numbers = {"variant": VARIANTS.index(rules.variant), "deck": rules.pack.cards}
    return PackedRules.new(**rules.model_dump() | numbers, sides=rules.sides)
