"""The rules of one game, as a value that is passed in."""

from functools import lru_cache
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import BaseModel, ConfigDict, Field, field_validator, model_validator

from spades.cards import HAND_SIZE
from spades.compiled import Record
from spades.decks import DECKS, Deck
from spades.errors import MalformedError
from spades.whole_numbers import HOWEVER_WRITTEN

TRICK_POINTS = 10
BAG_LIMIT = 10
BLIND_NIL_DEFICIT = 100
LEAST_SUICIDE_BID = 4
BLIND_SIX_TRICKS, BLIND_SIX_POINTS = 6, 120
TEN_TRICKS, TEN_TRICKS_POINTS = 10, 200
MOST_CARDS_PASSED = 3
MOST_SETS = 10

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

_HIGHEST_MINIMUM_BID = {
    ("partners", False): 11,
    ("partners", True): 10,
    ("solo", False): 9,
    ("solo", True): 6,
}
"""By variant and `set_scores_zero`. Above it, Strong's games to 500 last about 100 rounds or more.

In Partners that holds only without nil, since a nil breaks the tie.
"""

_CardsPassed = Annotated[int, Field(ge=0, le=MOST_CARDS_PASSED), HOWEVER_WRITTEN]
_ALWAYS_WRITTEN = {
    "variant",
    "deck",
    "goal",
    "floor",
    "round_limit",
    "bag_penalty",
    "nil_points",
    "nil_tricks_count",
    "blind_nil",
    "minimum_bid",
    "spades_any_time",
}


class Rules(BaseModel):
    """The rules of a game. A wrong or contradictory one raises pydantic's ValidationError."""

    model_config = ConfigDict(frozen=True, extra="forbid", strict=True)

    variant: Variant = DEFAULT_VARIANT
    deck: Literal["standard", "jokers", "jokers-deuces", "joker-joker-deuce"] = "standard"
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
    nil: bool = True
    """If false, 0 is an ordinary bid, and there is no blind nil."""
    ten_for_200: bool = False
    """Whether a contract of ten or more that is made scores 200."""
    bids_by_side: bool = False
    """Whether both partners bid before the other side does. The dealer's side goes second."""
    blind_six: bool = False
    """Whether a side 100 behind may bid six before it looks, to win 120 or lose 60."""
    sets_to_lose: Annotated[int, Field(ge=0, le=MOST_SETS), HOWEVER_WRITTEN] = 0
    """A side that is set so many times loses the game. 0 is no limit."""
    first_hand_bids_itself: bool = False
    """Whether round 1 has no bidding, and scores ten a trick."""
    boston: bool = False
    """Whether a side that takes all thirteen tricks wins the game at once."""
    overtrick_points: Annotated[
        int, Field(json_schema_extra={"enum": [1, 0, -10]}), HOWEVER_WRITTEN
    ] = 1
    set_scores_zero: bool = False
    """Whether a set scores nothing, in place of losing ten a trick."""
    nil_pass: _CardsPassed = 0
    """How many cards a nil bidder exchanges with partner."""
    blind_nil_pass: _CardsPassed = 0
    first_trick_clubs: bool = False
    """Whether everyone plays their lowest club to the first trick."""
    misdeal: bool = False
    """Whether a player with no spade, or no card above a ten, may ask for a new deal."""
    nil_tricks_are_bags: bool = True
    """If false, a failed nil's tricks that do not help partner are no bags, and score nothing."""
    ten_points: Annotated[int, Field(ge=100, le=1000), HOWEVER_WRITTEN] = TEN_TRICKS_POINTS
    """What a contract of ten or more scores under `ten_for_200`."""
    ten_points_at_risk: bool = False
    """Whether such a contract also loses `ten_points` if it is set."""

    @model_validator(mode="before")
    @classmethod
    def _with_the_variants_own(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        names = {key: given[key] for key in ("variant", "deck") if isinstance(given.get(key), str)}
        names = {key: name.strip().lower() for key, name in names.items()}
        implied = {"blind_nil": False} if given.get("nil") is False else {}
        return _VARIANTS_OWN.get(names.get("variant", ""), {}) | implied | given | names

    @field_validator("overtrick_points")
    @classmethod
    def _is_a_usual_score(cls, points: int) -> int:
        if points not in (1, 0, -10):
            raise MalformedError("an overtrick scores 1, 0 or -10")
        return points

    @model_validator(mode="after")
    def _without_contradiction(self) -> Self:
        # Imported here, so that rewording a rule does not count as a change to compiled code.
        from spades.house_rules import contradiction_in  # noqa: PLC0415

        if reason := contradiction_in(self):
            raise MalformedError(reason)
        return self

    @property
    def sides(self) -> int:
        return 4 if self.variant == "solo" else 2

    @property
    def pack(self) -> Deck:
        return DECKS[self.deck]

    @property
    def has_passing(self) -> bool:
        return bool(self.nil_pass or self.blind_nil_pass)

    def has_bidding(self, rounds_played: int) -> bool:
        """Whether the round that follows so many others begins with bids."""
        return rounds_played > 0 or not self.first_hand_bids_itself

    def objection_to_playing(self) -> str:
        """Why a game under these rules would hardly ever end, or an empty string if it would.

        Such rules are still valid, since games that were stored under them must open.
        """
        if self.variant != "solo" and (self.nil or self.variant != "partners"):
            return ""
        highest = _HIGHEST_MINIMUM_BID[self.variant, self.set_scores_zero]
        if self.minimum_bid <= highest:
            return ""
        return (
            f"with a minimum bid of {self.minimum_bid}, everyone is set in almost every round and"
            f" the game does not end; choose {highest} or less"
        )

    def written(self) -> dict[str, Any]:
        """The rules as they are stored and exported.

        The keys from `nil` on are left out while they have their defaults, so that a program which
        does not know them can still read a game that does not use them.
        """
        changed = self.model_dump(exclude_defaults=True)
        return self.model_dump(include=_ALWAYS_WRITTEN) | changed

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
    nil: bool
    ten_for_200: bool
    bids_by_side: bool
    blind_six: bool
    first_hand_bids_itself: bool
    boston: bool
    set_scores_zero: bool
    first_trick_clubs: bool
    misdeal: bool
    sets_to_lose: int
    overtrick_points: int
    nil_pass: int
    blind_nil_pass: int
    nil_tricks_are_bags: bool
    ten_points_at_risk: bool
    ten_points: int
    above_ten: int


@lru_cache(maxsize=256)
def pack_rules(rules: Rules) -> PackedRules:
    numbers = {"variant": VARIANTS.index(rules.variant), "deck": rules.pack.cards}
    return PackedRules.new(
        **rules.model_dump() | numbers, sides=rules.sides, above_ten=rules.pack.above_ten
    )
