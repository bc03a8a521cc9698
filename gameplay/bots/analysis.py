"""What Expert makes of a position, in plain numbers."""

from dataclasses import dataclass, field

import numpy as np

from gameplay.bots.weighing import Weighing
from spades.board import Bid
from spades.cards import Card, each
from spades.position import Position
from spades.seats import SEATS, Seat


@dataclass(frozen=True)
class Analysis:
    """It uses only what the seat in turn can know."""

    win_chances: dict[Bid | Card, float]
    """For each legal bid or card, the chance that the seat's side then wins the game."""
    holders: dict[Card, dict[Seat, float]] = field(default_factory=dict)
    """For each unseen card, the chance that each other seat holds it. Bidding gives none."""

    @property
    def best(self) -> Bid | Card:
        """The move with the highest win chance. A bot may choose another that is as good."""
        return max(self.win_chances, key=self.win_chances.__getitem__)


def analysis_of(position: Position, weighing: Weighing) -> Analysis:
    """The weighing must be of every legal card."""
    chances = {card: weighing.result_of(card).win_chance for card in each(position.legal_cards)}
    trials = weighing.trials
    return Analysis(chances, holders_in(position, trials.hands, trials.shares) if trials else {})


def holders_in(
    position: Position, hands: np.ndarray, shares: np.ndarray
) -> dict[Card, dict[Seat, float]]:
    """Who holds each unseen card, over deals that each count by their share."""
    unseen = position.rules.pack.cards & ~position.held & ~int(position.view.board.played)
    others = [seat for seat in SEATS if seat != position.seat]
    return {
        card: dict(zip(others, (shares @ (hands[:, others] >> card & 1)).tolist(), strict=True))
        for card in each(unseen)
    }
