"""The running totals of a match. Each pair of figures is the first bot's, then the second's."""

from math import sqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gameplay.arena.games import Log
from gameplay.arena.kept_games import KeptGame
from spades.bits import count
from spades.board import bid_nil
from spades.compiled import compiled
from spades.seats import NOBODY

Z_95 = 1.96

Counts = NDArray[np.int64]


class Tally:
    def __init__(self) -> None:
        self.rounds = 0
        self.pairs_by_wins = np.zeros(3, np.int64)
        """The pairs of which the first bot won neither game, one, and both."""
        self.points = np.zeros(2, np.int64)
        self.nils = np.zeros(2, np.int64)
        """The nils that each bot bid. Blind nils are not counted."""
        self.lone_nils = np.zeros(2, np.int64)
        """The nils that were the round's only nil."""
        self.lone_nils_made = np.zeros(2, np.int64)
        self.kept: list[KeptGame] = []
        """The games in order, if the match `keeps_games`."""

    def __str__(self) -> str:
        if not self.games:
            return "No game was played."
        ours, theirs = self.points_per_round
        return (
            f"The first side won {self.win_rate:.1%} ± {100 * self.ci95:.1f} of {self.games:,}"
            f" games, and scored {ours:.1f} points a round to {theirs:.1f}."
        )

    @property
    def lost(self) -> list[KeptGame]:
        """The kept games that the first side lost."""
        return [game for game in self.kept if not game.is_won]

    def add(self, other: "Tally") -> None:
        for name, counts in vars(other).items():
            if name != "kept":
                setattr(self, name, getattr(self, name) + counts)
        self.kept += other.kept

    @classmethod
    def of(cls, log: Log) -> "Tally":
        """The totals of a log, which must hold whole pairs of games."""
        tally = cls()
        counts = tally.points, tally.nils, tally.lone_nils, tally.lone_nils_made
        _count(log, tally.pairs_by_wins, counts)
        tally.rounds = len(log)
        return tally

    @property
    def games(self) -> int:
        return 2 * int(self.pairs_by_wins.sum())

    @property
    def win_rate(self) -> float:
        """The share of the games that the first bot won."""
        return float(self.pairs_by_wins @ np.arange(3)) / self.games

    @property
    def ci95(self) -> float:
        """Half the width of the win rate's 95% interval, taken over the pairs of games."""
        pairs = self.games // 2
        if pairs < 2:
            return 0.5
        if self.win_rate in (0, 1):  # The pairs show no spread, yet they prove no certainty.
            return wilson_interval(0, pairs)[1]
        squares = float(self.pairs_by_wins @ (np.arange(3) / 2 - self.win_rate) ** 2)
        return Z_95 * sqrt(squares / (pairs - 1) / pairs)

    @property
    def points_per_round(self) -> list[float]:
        """The points that each bot's side scored in a round, on average."""
        return [int(points) / (2 * self.rounds) for points in self.points]

    @property
    def nil_rates(self) -> list[float]:
        """The share of rounds in which one seat bids nil."""
        return [int(nils) / (2 * self.rounds) for nils in self.nils]

    @property
    def lone_nil_success(self) -> list[float | None]:
        counts = zip(self.lone_nils_made.tolist(), self.lone_nils.tolist(), strict=True)
        return [made / bid if bid else None for made, bid in counts]


def wilson_interval(hits: int, trials: int) -> tuple[float, float]:
    """The 95% interval of a rate, for independent trials."""
    middle = (hits + Z_95**2 / 2) / (trials + Z_95**2)
    half = Z_95 * sqrt(hits * (trials - hits) / trials + Z_95**2 / 4) / (trials + Z_95**2)
    return middle - half, middle + half


@compiled
def _count(log: Any, pairs_by_wins: Any, counts: tuple[Any, Any, Any, Any]) -> None:
    points, nils, lone_nils, lone_nils_made = counts
    games = wins = 0
    for row in range(len(log)):
        logged, board = log[row], log[row].board
        for seat in range(4):
            bot = (seat ^ logged.first_side) & 1
            is_nil = bid_nil(board, seat) & (board.blind[seat] == 0)
            is_lone = is_nil & (count(board.nilers) == 1)
            points[bot] += logged.points[seat]
            nils[bot] += is_nil
            lone_nils[bot] += is_lone
            lone_nils_made[bot] += is_lone & (board.tricks[seat] == 0)
        if logged.winner != NOBODY:
            games, wins = games + 1, wins + (logged.winner & 1 == logged.first_side)
        if games == 2:
            pairs_by_wins[wins] += 1
            games = wins = 0
