"""The coach's one opinion of a position. Hints, reviews and the adviser all come from here.

It depends on the position and the curves alone, and never on the server's load.
"""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from bidding.curves.model import NilModel
from bidding.explanation import Explanation
from gameplay.bots.bot import Bot, level_bot
from gameplay.bots.names import with_samples
from gameplay.bots.search.reasons import clearest_difference
from gameplay.bots.weighing import CardResult, Weighing
from gameplay.coach.aims import Aim, aim_of
from gameplay.coach.bid_reasons import reason_for_bid
from gameplay.coach.card_reasons import reason_for_card
from gameplay.coach.facts import Facts, listed
from gameplay.coach.plans.plan import Plan, plan_for
from spades.board import NIL, Bid
from spades.cards import Card, each
from spades.chance import Dice
from spades.notation import show_card
from spades.position import Position

_SAMPLES = 800
THOROUGH = {"weighs_every_card": True, "swaps": 12}
_STANDARD_ERRORS, _LEAST_CARD_COST = 3, 0.01
_LEAST_BID_COST = 0.02
"""A smaller loss of win chance is not reported, since the forecast behind it is only a model."""
_AS_GOOD = 0.003
_SAME_OUTCOMES = {
    "made": 0.03,
    "they_made": 0.03,
    "nils_lost": 0.03,
    "their_nils_lost": 0.03,
    "tricks": 0.08,
}
"""Two cards are about as good if their win chances, and all of these, are this close.

The win chance alone would let anything pass in a game that is nearly decided.
"""
_MOST_NAMED = 3
_MOST_COMPARED = 4


@dataclass(frozen=True)
class CardVerdict:
    position: Position
    card: Card
    contest: Weighing
    """How every legal card fared."""

    def outcome(self, card: Card) -> CardResult:
        return self.contest.result_of(card)

    @property
    def others(self) -> list[CardResult]:
        """The results of the cards that are not the coach's, nor in sequence with it."""
        return [one for one in self.contest.results if one is not self.outcome(self.card)]

    def is_equal(self, card: Card) -> bool:
        """Whether the card is the coach's, or in sequence with it."""
        return self.outcome(card) is self.outcome(self.card)

    def chance(self, card: Card) -> float:
        """The chance of winning the game after playing the card."""
        return self.outcome(card).win_chance

    def cost(self, card: Card) -> float:
        """The win chance that the card gives up, or 0 if that is within the noise."""
        cost, error = self.outcome(self.card).gain_over(self.outcome(card))
        return cost if cost > max(_STANDARD_ERRORS * error, _LEAST_CARD_COST) else 0.0

    @property
    def as_good(self) -> list[Card]:
        """The other legal cards between which and the coach's there is nothing to choose."""
        others = (card for card in each(self.position.legal_cards) if card != self.card)
        return [card for card in others if self._is_as_good(card)]

    def _is_as_good(self, card: Card) -> bool:
        best, other = self.outcome(self.card), self.outcome(card)
        return self.chance(self.card) - self.chance(card) <= _AS_GOOD and all(
            abs(getattr(best, name) - getattr(other, name)) <= close
            for name, close in _SAME_OUTCOMES.items()
        )

    @property
    def aim(self) -> Aim | None:
        """What the card is for, if it serves one goal clearly better than every other card does."""
        return aim_of(Facts(self.position), self.outcome(self.card), self.others)

    @cached_property
    def natural_others(self) -> list[Card]:
        """The worse cards, with the most tempting first: Strong's, Casual's, then the next best."""
        books = [level_bot(name).play(self.position).card for name in ("strong", "casual")]
        next_best = sorted(self.others, key=lambda one: -one.win_chance)
        cards = dict.fromkeys([*books, *(one.card for one in next_best)])
        return [card for card in cards if not self._is_as_good(card)]

    def plan_against(self, other: Card, goal: str | None = None) -> Plan | None:
        """Why the coach's card beats the other, if the search shows that clearly."""
        if (other, goal) not in self._plans:
            facts = Facts(self.position)
            self._plans[other, goal] = plan_for(facts, self.contest, self.card, other, goal)
        return self._plans[other, goal]

    @cached_property
    def _plans(self) -> dict[tuple[Card, str | None], Plan | None]:
        """A plan is slow to find, and a review wants it for both a reason and a kind of mistake."""
        return {}

    @cached_property
    def plan(self) -> Plan | None:
        """The plan against the most tempting card against which there is a clear one."""
        plans = map(self.plan_against, self.natural_others[:_MOST_COMPARED])
        return next(filter(None, plans), None)

    @property
    def reason(self) -> str:
        return self.reason_from(self.plan)

    def reason_from(self, plan: Plan | None) -> str:
        others = self.as_good
        reason = reason_for_card(self.position, self.card, plan=plan)
        if plan is None and self.natural_others:
            reason += " No one plan stands out."
        if not others or all(map(self.is_equal, each(self.position.legal_cards))):
            return reason
        if len(others) + 1 == self.position.legal_cards.bit_count() > 2:
            return f"{reason} Your other cards are about as good here."
        if len(others) > _MOST_NAMED:
            return f"{reason} Several other cards are about as good."
        names = listed([show_card(card, self.position.rules.pack) for card in others])
        return f"{reason} The {names} {'is' if len(others) == 1 else 'are'} about as good."

    def difference(self, card: Card) -> str:
        """What most clearly goes better after the coach's card than after this one, if anything."""
        board, deck = self.position.view.board, self.position.rules.pack
        return clearest_difference(
            board, deck, self.outcome(self.card), replace(self.outcome(card), card=card)
        )


@dataclass(frozen=True)
class BidVerdict:
    position: Position
    advice: Explanation
    expert: Bot

    def chance(self, bid: Bid) -> float:
        """The chance of winning the game after the bid."""
        known = self.advice.win_chances.get(bid)
        return self.expert.win_chance_with(self.position, bid) if known is None else known

    def cost(self, bid: Bid) -> float:
        """The win chance that the bid gives up, or 0 if that is too little to be sure of."""
        cost = self.chance(self.advice.bid) - self.chance(bid)
        return cost if cost > _LEAST_BID_COST else 0.0

    @property
    def alternative(self) -> Bid | None:
        """The next best bid, of those next to the coach's and a nil that is likely to be made."""
        advice, has_nil = self.advice, self.position.rules.nil
        is_nil = has_nil and advice.bid == NIL

        def is_rival(bid: Bid) -> bool:
            if has_nil and bid == NIL:
                return not is_nil and advice.nil_probability >= 0.5
            return bid in advice.win_chances if is_nil else abs(bid - advice.bid) == 1

        return max(filter(is_rival, self.position.legal_bids), key=self.chance, default=None)

    @property
    def about_alternative(self) -> str:
        if (bid := self.alternative) is None:
            return ""
        name = "nil" if bid == NIL and self.position.rules.nil else str(bid)
        if cost := self.cost(bid):
            return f"The next best bid is {name}. It lowers the chance of winning by {cost:.0%}."
        return f"A bid of {name} is about as good."


def thorough_expert(samples: int, model: NilModel | None = None, **settings: float) -> Bot:
    """Expert on this budget, weighing every legal card."""
    return Bot(with_samples("expert", samples), model=model, settings=THOROUGH | settings)


def verdict_of(expert: Bot, position: Position, dice: Dice | None = None) -> CardVerdict:
    """The verdict of a `thorough_expert`."""
    play = expert.play(position, dice)
    assert play.contest is not None, f"the card player of {expert.name} has no `weigh`"
    return CardVerdict(position, play.card, play.contest)


class Coach:
    def __init__(self, model: NilModel) -> None:
        self.expert = thorough_expert(_SAMPLES, model)

    def weigh_cards(self, position: Position) -> CardVerdict:
        verdict = verdict_of(self.expert, position)
        # Between cards that are as good, the one that a book would give teaches more.
        by_srp = level_bot("strong").play(position).card
        is_as_good = by_srp in verdict.as_good and not verdict.cost(by_srp)
        return replace(verdict, card=by_srp) if is_as_good else verdict

    def weigh_bids(self, position: Position) -> BidVerdict:
        advice = self.expert.explain_bid(position)
        return BidVerdict(
            position, replace(advice, reason=reason_for_bid(position, advice)), self.expert
        )


@lru_cache(maxsize=16)
def coach_with(model: NilModel) -> Coach:
    return Coach(model)


@lru_cache(maxsize=32)
def weighed_cards(position: Position, model: NilModel) -> CardVerdict:
    """The coach's verdict, kept for the pages that ask about one position several times."""
    return coach_with(model).weigh_cards(position)
