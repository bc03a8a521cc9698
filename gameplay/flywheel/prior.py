"""The self-play prior, played in shards, and the curves that stored nils make of it."""

from collections.abc import Mapping, Sequence

import numpy as np

from bidding.curves.features import CARD_PLAYERS, SEARCH, Context, Floats
from bidding.curves.fitting import fit
from bidding.curves.model import NilModel, shipped_model
from bidding.curves.nils import Nils, NilsByContext
from bidding.curves.updating import Outcomes, Prior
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


def prior_of(shards: Mapping[int, Nils], variant: str) -> Prior | None:
    """The curves of the self-play. Search is too slow to join it, and differs as shipped."""
    played = {
        player: np.concatenate(its)
        for player in CARD_PLAYERS
        if (its := [nils for shard, nils in sorted(shards.items()) if _player(shard) == player])
    }
    model = _fit({Context(player): nils for player, nils in played.items()})
    if model is None:
        return None
    for nils in played.values():
        nils["weight"] = PRIOR_WORTH / max(len(nils), 1)
    shipped = shipped_model(variant).weights
    of_search = {name: shipped[name] for name in shipped if name.startswith(f"{SEARCH}: ")}
    return Prior(NilModel({**model.weights, **of_search}), played)


def fit_to(stored: StoredNils, prior: Prior | None) -> NilModel | None:
    nils = {context: stored.nils[mask] for context, mask in stored.contexts()}
    if prior is None:
        if (plain := _fit(nils)) is None:
            return None
        prior = Prior(plain, {})
    offsets = stored.offsets
    return prior.updated({at: Outcomes(nils[at], offsets[mask]) for at, mask in stored.contexts()})


def _fit(by_context: NilsByContext) -> NilModel | None:
    made = [nils["made"][nils["weight"] > 0] for nils in by_context.values()]
    has_both = any(some.any() for some in made) and not all(some.all() for some in made)
    return fit(by_context) if has_both else None


def foresee(
    stored: StoredNils, spans: Sequence[slice], prior: Prior | None, otherwise: NilModel
) -> tuple[StoredNils, Floats]:
    """The nils of these spans, and their log-odds by a fit to the nils before each span."""
    foreseen = [
        StoredNils(stored.rows[span]).log_odds(
            fit_to(StoredNils(stored.rows[: span.start]), prior) or otherwise
        )
        for span in spans
    ]
    first = spans[0].start if spans else len(stored)
    return StoredNils(stored.rows[first:]), np.concatenate([np.zeros(0), *foreseen])
