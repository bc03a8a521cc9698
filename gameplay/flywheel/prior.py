"""The self-play prior: played in shards, and worth a fixed number of real nils."""

from collections.abc import Mapping

import numpy as np

from bidding.curves.features import CARD_PLAYERS, CONTEXTS
from bidding.curves.fitting import fit
from bidding.curves.model import NilModel
from bidding.curves.nils import NIL_BID, Nils
from gameplay.flywheel.stored_nils import StoredNils
from gameplay.training.selfplay import selfplay_nils

SHARDS = 16
GAMES_A_SHARD = 6_000
PRIOR_WORTH = 1_000
"""How many real nils the self-play counts as, in each context."""


def _player(shard: int) -> str:
    return CARD_PLAYERS[shard % len(CARD_PLAYERS)]


def play_shard(shard: int, model: NilModel, seed: int, jobs: int | None, variant: str) -> Nils:
    return selfplay_nils(_player(shard), model, GAMES_A_SHARD, seed * SHARDS + shard, jobs, variant)


def fit_with_prior(stored: StoredNils, shards: Mapping[int, Nils]) -> NilModel | None:
    """Fit a model to the stored nils and the self-play.

    Returns None if there is nothing to learn from: that takes both made and failed nils.

    Real nils are scaled up rather than the prior down, or the regression's penalty on large weights
    would flatten the prior's curves.
    """
    by_context = {}
    for context, mask in stored.contexts():
        played = [
            nils for shard, nils in sorted(shards.items()) if _player(shard) == context.prior_player
        ]
        prior = np.concatenate([np.zeros(0, NIL_BID), *played])
        real = stored.nils[mask]
        if len(prior):
            real["weight"] *= len(prior) / PRIOR_WORTH
        by_context[context] = np.concatenate([prior, real])
    outcomes = np.concatenate([by_context[context]["made"] for context in CONTEXTS])
    return fit(by_context) if outcomes.any() and not outcomes.all() else None
