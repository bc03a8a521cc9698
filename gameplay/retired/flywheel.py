from collections.abc import Mapping

import numpy as np
from scipy import stats

from bidding.curves.features import Floats
from bidding.curves.model import NilModel
from bidding.curves.nils import Nils
from gameplay.flywheel.held_out import Gain
from gameplay.flywheel.prior import fit_to, prior_of
from gameplay.flywheel.stored_nils import LEAST_HELD_OUT, StoredNils
from spades.rules import DEFAULT_VARIANT

HELD_OUT_SHARE = 0.2
MOST_HELD_OUT = 20_000


def split(self: StoredNils, seen_through: int) -> tuple[StoredNils, StoredNils]:
    """Divide the nils once, into those to train on and those to hold out.

    The held-out nils are those of the newest whole games, and never of a game whose id is
    `seen_through` or lower.
    """
    if not len(self):
        return self, self
    # Count by weight, or one person's flood of games would be all that the gate sees.
    newest_first = np.cumsum(self.nils["weight"][::-1], dtype=np.float64)
    wanted = min(HELD_OUT_SHARE * newest_first[-1], MOST_HELD_OUT)
    count = max(int(np.searchsorted(newest_first, wanted)), LEAST_HELD_OUT)
    first_game = max(self.games[-min(count, len(self))], seen_through + 1)
    cut = np.searchsorted(self.games, first_game)
    return StoredNils(self.rows[:cut]), StoredNils(self.rows[cut:])


def clustered_ci95(values: Floats, held_out: StoredNils) -> float:
    """Half the width of the 95% interval for the weighted mean of `values`, asked for only once."""
    mean = Gain.of(values, held_out.nils["weight"].astype(float), held_out.games)
    return float(stats.t.ppf(0.975, mean.games - 1) * mean.error)


def fit_with_prior(
    stored: StoredNils, shards: Mapping[int, Nils], variant: str = DEFAULT_VARIANT
) -> NilModel | None:
    """Fit a model to the stored nils and the self-play.

    Returns None if there is nothing to learn from: that takes both made and failed nils.
    """
    return fit_to(stored, prior_of(shards, variant))
