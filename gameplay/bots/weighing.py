"""How a card player has weighed a position, in plain numbers. The coach reads nothing else."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import inf

import numpy as np

from gameplay.bots.choice import Reason
from spades.cards import Card, Cards, holds


@dataclass(frozen=True)
class CardResult:
    """How one card fared, on average over the deals on which it was tried."""

    card: Card
    equals: Cards
    """The card and those in sequence with it, which are all equally good to play."""
    win_chance: float
    made: float = 0.0
    """The chance that our side makes its bid."""
    they_made: float = 0.0
    nils_lost: float = 0.0
    """How many of our side's nils fail."""
    their_nils_lost: float = 0.0
    tricks: float = 0.0
    """Our side's tricks at the end of the round."""
    deals: float = inf
    """How many deals were sampled. It is infinite if the figures have no sampling error."""
    errors: Mapping[Card, float] = field(default_factory=dict)
    """The standard error of its lead in win chance over each other result's card."""

    def gain_over(self, other: "CardResult") -> tuple[float, float]:
        """The win chance that this card gains over the other, and the standard error of that."""
        return self.win_chance - other.win_chance, self.errors.get(other.card, 0.0)


@dataclass(frozen=True, eq=False)
class Trials:
    """The imagined deals, and how the round went on each after each card that was weighed.

    An array's first index is the deal. The second of the last three is the card's place in the
    weighing's `results`.
    """

    hands: np.ndarray
    """The cards that each seat still holds."""
    shares: np.ndarray
    """How likely each deal is. They add up to 1."""
    plays: np.ndarray
    """All the round's cards in order, from its first."""
    tricks: np.ndarray
    """The tricks that each seat ends with."""
    win_chances: np.ndarray


@dataclass(frozen=True)
class Weighing:
    card: Card
    """The card that the player chooses."""
    results: tuple[CardResult, ...]
    """The first is of the card that it would play without weighing. A quick choice has none."""
    reason: Reason = Reason.SEARCHED
    trials: Trials | None = field(default=None, compare=False, repr=False)
    """A player may give them when it weighs every card. The coach then finds the card's plan."""

    def result_of(self, card: Card) -> CardResult:
        """The result of the card or of its equal. Raises KeyError if it was not weighed."""
        for result in self.results:
            if holds(result.equals, card):
                return result
        raise KeyError(card)
