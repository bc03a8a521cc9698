"""How a card gains: what happens after it, and does not happen after the other card."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from gameplay.coach.aims import THEIR_NIL
from gameplay.coach.facts import Facts
from gameplay.coach.plans.goals import Goal
from gameplay.coach.plans.lines import Line
from spades.cards import Card, Cards, Suit, holds, suit_of
from spades.seats import Seat


class Now(Enum):
    """What happens in this trick. Where several do, the earliest here is named."""

    DUCK = auto()
    HOPE_FOR_A_CUT = auto()
    GET_BEATEN = auto()
    COVER = auto()
    CUT_TO_COVER = auto()
    LET_NIL_DUCK = auto()
    LET_NIL_THROW = auto()
    LET_NIL_UNLOAD = auto()
    STAY_UNDER = auto()
    LOW_AT_NIL = auto()
    GIVE_NIL_NO_THROW = auto()
    DRAW_COVER = auto()
    DRAW_NILS_LOW_CARD = auto()
    PARTNER_OVERCUTS = auto()
    PARTNER_CUTS = auto()
    CUT_HIGH = auto()
    CUT = auto()
    HOLD_THE_TRICK = auto()
    CASH_BEFORE_CUT = auto()
    AVOID_CUT = auto()
    TAKE_WHILE_IT_WINS = auto()
    CASH = auto()
    TAKE = auto()
    WIN_CHEAPLY = auto()
    DRAW_SPADES = auto()
    FORCE_A_CUT = auto()
    FORCE_OUT = auto()
    PUT_PARTNER_IN = auto()
    LEAVE_TO_PARTNER = auto()
    LEAD_A_WINNER = auto()
    TAKE_THE_LEAD = auto()
    STAY_OFF_LEAD = auto()


WHOLE_PLANS = {
    *(Now.DUCK, Now.GET_BEATEN, Now.PARTNER_OVERCUTS, Now.PARTNER_CUTS, Now.CUT_HIGH, Now.CUT),
    *(Now.HOLD_THE_TRICK, Now.CASH_BEFORE_CUT, Now.TAKE_WHILE_IT_WINS, Now.CASH, Now.TAKE),
}
"""These bring the gain themselves, so nothing that follows them is named."""


class Later(Enum):
    """What happens in a later trick. Where several do, the earliest here is named."""

    THROW_TO_STAY_OFF_LEAD = auto()
    SHED = auto()
    SPEND_NOW = auto()
    RUN_OUT_TO_THROW = auto()
    KEEP_TO_DUCK = auto()
    KEEP_TO_EXIT = auto()
    SHORTEN_DANGER = auto()
    KEEP_TO_COVER = auto()
    RUN_OUT_TO_COVER = auto()
    NIL_THROWS = auto()
    KEEP_TO_GET_UNDER = auto()
    SHED_COVER = auto()
    NIL_IS_CAUGHT = auto()
    RUN_OUT_TO_CUT = auto()
    KEEP_TO_CUT = auto()
    KEEP_WINNER = auto()
    GUARD = auto()
    WAIT_FOR_THE_LEAD = auto()
    KEEP_FOR_ITS_SUIT = auto()
    WASTE_NOTHING = auto()
    CUT = auto()
    PARTNER_CUTS = auto()
    WIN = auto()
    PARTNER_WINS = auto()


class Step(NamedTuple):
    what: Now | Later
    seat: Seat | None = None
    suit: Suit | None = None
    card: Card | None = None


@dataclass(frozen=True)
class Choice:
    """Two cards, each with those in sequence with it, and the goal that the first serves better."""

    facts: Facts
    goal: Goal
    card: Card
    equals: Cards
    other: Card
    others_equals: Cards

    @property
    def suit(self) -> Suit:
        return suit_of(self.card)

    @property
    def others_suit(self) -> Suit:
        return suit_of(self.other)

    @property
    def is_lead(self) -> bool:
        return self.facts.led is None

    @property
    def keeps_higher(self) -> bool:
        """Whether the other card is higher, or of another suit."""
        return self.suit != self.others_suit or self.other > self.card

    def is_card(self, card: Card) -> bool:
        return holds(self.equals, card)

    def is_other(self, card: Card) -> bool:
        return holds(self.others_equals, card)

    def about_the_lead(self, better: Line, worse: Line) -> list[Step]:
        """The step, if the two lines differ in whether this seat leads to the next trick."""
        leads, would_lead = (line.now.winner == self.facts.seat for line in (better, worse))
        if leads == would_lead or not better.later:
            return []
        is_at_nil, is_boss = self.goal.kind == THEIR_NIL, not self.facts.higher(self.card)
        # It would mislead to say that a boss gives the lead up, or that a low card keeps it.
        if self.is_lead and (leads != is_boss or (is_at_nil and not leads)):
            return []
        step, then = (Now.TAKE_THE_LEAD, better) if leads else (Now.STAY_OFF_LEAD, worse)
        if is_at_nil or (self.is_lead and not leads):
            return [Step(step)]
        return [Step(step, suit=then.later[0].led), Step(step)]
