"""The lie of the hidden cards on which a card gains."""

from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from gameplay.bots.weighing import Trials
from gameplay.coach.aims import COVER, THEIR_NIL
from gameplay.coach.plans.steps import Choice, Step
from spades.cards import SUITS, Card, Suit, above, below, each, only, suit_of, whole
from spades.seats import SEATS, Seat

_LEAST_SHARE = 0.8
"""A lie is named only if this share of the deals that gain have it."""
_LEAST_CONTRAST = 0.45
"""It must also be this much commoner among them than among the other deals."""
_LEAST_DEALS = 20
"""Among fewer sampled deals that gain, some lie would stand out by chance."""
_PLAINER = 0.02
"""A lie must stand out by this much more to be named in place of a plainer one."""
_HIGH_CARDS = 2


class Holding(Enum):
    VOID = auto()
    SOME = auto()
    CARD = auto()
    NONE_BELOW = auto()
    ONE_ABOVE = auto()
    NONE_ABOVE = auto()
    AT_MOST_ONE = auto()
    SEVERAL = auto()


class Lie(NamedTuple):
    holding: Holding
    seat: Seat
    suit: Suit
    card: Card | None = None

    def is_in(self, hands: np.ndarray) -> np.ndarray:
        """Whether each deal has this lie. The last axis of `hands` is the seat."""
        held = hands[..., self.seat] & whole(self.suit)
        if self.card is None:
            several = held & (held - 1) != 0
            by_length = {Holding.VOID: held == 0, Holding.SOME: held != 0, Holding.SEVERAL: several}
            return np.asarray(by_length.get(self.holding, ~several))
        if self.holding == Holding.CARD:
            return np.asarray(held & only(self.card) != 0)
        if self.holding == Holding.NONE_BELOW:
            return np.asarray((held != 0) & (held & below(self.card) == 0))
        return np.asarray((held & above(self.card) != 0) == (self.holding == Holding.ONE_ABOVE))


def lie_that_gains(
    lies: Iterable[Lie], trials: Trials, gains: np.ndarray, *, is_exact: bool
) -> Lie | None:
    """The one of these lies that best tells the deals that gain from the rest, if any does."""
    gaining, others = trials.shares * (gains > 0), trials.shares * (gains <= 0)
    if not others.any() or (not is_exact and np.count_nonzero(gaining) < _LEAST_DEALS):
        return None
    best, most = None, _LEAST_CONTRAST - _PLAINER
    for lie in sorted(lies, key=lambda one: one.holding.value):
        has_it = lie.is_in(trials.hands)
        share = gaining @ has_it / gaining.sum()
        contrast = share - others @ has_it / others.sum()
        if share >= _LEAST_SHARE and contrast > most + _PLAINER:
            best, most = lie, contrast
    return best


def lies_that_bear_on(choice: Choice, steps: Iterable[Step]) -> Iterator[Lie]:
    """The lies that a player could connect with the plan. Many others merely go with them."""
    facts, (kind, whose) = choice.facts, choice.goal
    seats = [whose] if kind in (COVER, THEIR_NIL) else [at for at in SEATS if at != facts.seat]
    suits = {choice.suit, choice.others_suit, facts.led}
    for step in steps:
        suits |= {step.suit, None if step.card is None else suit_of(step.card)}
    cards = [card for card in (choice.card, choice.other, facts.to_beat) if card is not None]
    for seat in seats:
        for suit in (one for one in SUITS if one in suits and facts.unseen & whole(one)):
            for holding in (Holding.VOID, Holding.SOME, Holding.AT_MOST_ONE, Holding.SEVERAL):
                yield Lie(holding, seat, suit)
            for card in list(each(facts.unseen & whole(suit)))[:_HIGH_CARDS]:
                yield Lie(Holding.CARD, seat, suit, card)
        for card in filter(facts.higher, cards):
            for holding in (Holding.NONE_BELOW, Holding.ONE_ABOVE, Holding.NONE_ABOVE):
                yield Lie(holding, seat, suit_of(card), card)
