"""The rules of one game, as a value that is passed in."""

from functools import lru_cache
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

from spades.cards import STANDARD_DECK
from spades.compiled import Record

TRICK_POINTS = 10
NIL_POINTS = 100
BAG_LIMIT = 10
BLIND_NIL_DEFICIT = 100


class Rules(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", strict=True)

    variant: Literal["partners"] = "partners"
    deck: Literal["standard"] = "standard"
    goal: Annotated[int, Field(ge=1, le=10_000)] = 500
    floor: Annotated[int, Field(ge=-10_000, le=-1)] = -200
    bag_penalty: Annotated[int, Field(ge=0, le=1000)] = 100
    nil_tricks_count: bool = False
    """Whether a failed nil's tricks help partner's contract. If not, they are bags."""
    blind_nil: bool = True

    def in_brief(self) -> str:
        """The goal, and whatever else is not the default."""
        others = self.model_dump(exclude_defaults=True, exclude={"goal"})
        named = (f"{name.replace('_', ' ')} {value}".lower() for name, value in others.items())
        return ", ".join([f"to {self.goal}", *named])


SHORT_GAME = Rules(goal=200, floor=-100)
PAPER_RULES = Rules(goal=200, floor=-100, bag_penalty=110)
"""The paper's experiments. Its bag penalty also takes back the ten bags' own points."""


class PackedRules(Record):
    deck: int
    goal: int
    floor: int
    bag_penalty: int
    nil_tricks_count: bool
    blind_nil: bool


@lru_cache(maxsize=256)
def pack_rules(rules: Rules) -> PackedRules:
    return PackedRules.new(deck=STANDARD_DECK, **rules.model_dump(exclude={"variant", "deck"}))
