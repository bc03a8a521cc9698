"""Judging a candidate on games that it has not seen, with a test that may be repeated each night.

The games since the last promotion are cut into spans, each twice as long as the one before. Each
span is predicted from the games before it, so nearly every game serves both to train and to judge.
"""

from dataclasses import dataclass
from itertools import pairwise
from math import ceil, log, sqrt

import numpy as np
from numpy.typing import NDArray
from scipy import stats

from bidding.curves.features import Floats

Games = NDArray[np.int64]
"""The id of each example's game. They ascend."""

FIRST_SPAN = 10
"""So many new games are only trained on."""
FALSE_PASS = 0.05
"""The most chance that a candidate with no gain ever passes, however many nights it is judged."""
_KEENEST = 20
"""The test is keenest at about ten times this many games."""
_MOST_GAMES_NEEDED = 5_000
"""A gain that would take longer to show is as good as none."""


def spans(games: Games, seen_through: int, most: int) -> list[slice]:
    """The last `most` spans of examples, of games whose ids are above `seen_through`."""
    new = np.unique(games[games > seen_through])
    firsts = [FIRST_SPAN << span for span in range(len(new).bit_length())]
    starts = np.searchsorted(games, new[[at for at in firsts if at < len(new)][-most:]])
    return [slice(*ends) for ends in pairwise([*starts.tolist(), len(games)])]


def errors_needed(games: int) -> float:
    """How many standard errors a gain must reach on so many games.

    This is the one-sided normal mixture boundary of Howard, Ramdas, McAuliffe and Sekhon (2021),
    widened as Student's t is for a variance that is estimated.
    """
    spread = 1 + games / _KEENEST
    errors = sqrt(2 * spread * _KEENEST / games * log(1 + sqrt(spread) / (2 * FALSE_PASS)))
    return float(stats.t.isf(stats.norm.sf(errors), games - 1))


@dataclass(frozen=True)
class Gain:
    """How much lower the candidate's mean log-loss is."""

    mean: float
    error: float
    games: int

    @classmethod
    def of(cls, gains: Floats, weights: Floats, games: Games, least_error: float = 0) -> "Gain":
        """Games are taken to be independent, but a game's examples are not. Two are needed."""
        mean = float(np.average(gains, weights=weights))
        by_game = np.bincount(np.unique(games, return_inverse=True)[1], weights * (gains - mean))
        error = sqrt(len(by_game) / (len(by_game) - 1) * (by_game**2).sum()) / weights.sum()
        return cls(mean, float(max(error, least_error)), len(by_game))

    @property
    def margin(self) -> float:
        return errors_needed(self.games) * self.error

    @property
    def is_clear(self) -> bool:
        return self.mean > self.margin

    @property
    def games_needed(self) -> int | None:
        """About how many more games would make such a gain clear, or None if none could."""
        games = self.games
        while errors_needed(games) * self.error * sqrt(self.games / games) >= self.mean:
            games = ceil(games * 1.1)
            if self.mean <= 0 or games > self.games + _MOST_GAMES_NEEDED:
                return None
        return games - self.games


def games_to_hold_out(wanted: int, games: Games, seen_through: int, held: int) -> int | None:
    """About how many more games it takes to hold out `wanted` examples, where `held` are now."""
    ids = np.unique(games)
    if not len(ids):
        return None
    to_train_on = max(FIRST_SPAN - int((ids > seen_through).sum()), 0)
    return to_train_on + max(ceil((wanted - held) * len(ids) / len(games)), 1)
