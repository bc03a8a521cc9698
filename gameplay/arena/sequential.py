"""Wald's sequential probability ratio test: is the first bot better? It stops once it knows."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from math import log
from typing import Literal

import numpy as np

from gameplay.arena.match import Match
from gameplay.arena.tally import Tally
from spades.errors import MalformedError

Conclusion = Literal["better", "not better", "undecided"]

ERROR_RATE = 0.05
BOUND = log((1 - ERROR_RATE) / ERROR_RATE)
DEFAULT_GAIN, MOST_GAIN = 0.01, 0.25

_SHARES_WON = np.array([0.0, 0.5, 1.0])
_IMAGINED_PAIRS = np.array([1.0, 0.0, 1.0])
"""A pair lost and a pair won, so that a few like results at the start cannot seem certain."""


@dataclass(frozen=True)
class SequentialTest:
    """Tests a win rate of a half against one of a half plus `gain`.

    Each is mistaken for the other about 5% of the time. A rate between them may go either way.
    """

    gain: float = DEFAULT_GAIN

    def __post_init__(self) -> None:
        if not 0 < self.gain <= MOST_GAIN:
            raise MalformedError(f"the gain to test for is above 0%, and at most {MOST_GAIN:.0%}")

    def log_ratio(self, tally: Tally) -> float:
        """The log-likelihood ratio of the two rates, by the normal approximation over the pairs."""
        counts = tally.pairs_by_wins + _IMAGINED_PAIRS
        mean = np.average(_SHARES_WON, weights=counts)
        variance = np.average((_SHARES_WON - mean) ** 2, weights=counts)
        return float(counts.sum() * self.gain * (mean - 0.5 - self.gain / 2) / variance)

    def verdict(self, tally: Tally) -> Conclusion:
        ratio = self.log_ratio(tally)
        return "better" if ratio >= BOUND else "not better" if ratio <= -BOUND else "undecided"

    def play(
        self, match: Match, jobs: int | None = None, progress: Callable[[int], object] = int
    ) -> Tally:
        """Play the match's games in order until there is a verdict, and return their totals."""
        tally = Tally()
        with closing(match.digests(Tally.of, jobs)) as batches:
            for batch in batches:
                tally.add(batch)
                progress(batch.games)
                if self.verdict(tally) != "undecided":
                    break
        return tally
