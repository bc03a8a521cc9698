"""The gate: whether candidate curves should replace the incumbent."""

from dataclasses import dataclass, replace
from math import sqrt

import numpy as np
from scipy import stats

from bidding.curves.features import Floats
from bidding.curves.model import NilModel
from bidding.curves.nils import log_losses, predict
from gameplay.arena.match import Match
from gameplay.bots.bot import Bot
from gameplay.flywheel.stored_nils import LEAST_HELD_OUT, StoredNils
from spades.rules import DEFAULT_VARIANT, short_game

MATCH_GAMES = 10_000
LEAST_WIN_RATE = 0.47
"""The least share of games that the candidate must win against the incumbent.

It only guards against catastrophe: curves that fit people may do a little worse in self-play.
"""


@dataclass(frozen=True)
class Verdict:
    """The gate's decision and its evidence.

    Each field is saved in the `CurveVersion` field so named.
    """

    reason: str = ""
    promoted: bool = False
    log_loss: float | None = None
    incumbent_log_loss: float | None = None
    log_loss_ci95: float | None = None
    match_win_rate: float | None = None
    match_ci95: float | None = None


def judge(
    candidate: NilModel,
    incumbent: NilModel,
    held_out: StoredNils,
    seed: int,
    jobs: int | None = None,
    variant: str = DEFAULT_VARIANT,
) -> Verdict:
    too_few = f"Only {len(held_out)} held-out nils, and {LEAST_HELD_OUT} are needed."
    if len(np.unique(held_out.games)) < 2:
        one_game = "The held-out nils are all from one game, which gives no interval."
        return Verdict(too_few if len(held_out) < LEAST_HELD_OUT else one_game)

    new, old = _losses(candidate, held_out), _losses(incumbent, held_out)
    new_mean, old_mean = (float(np.average(x, weights=held_out.nils["weight"])) for x in (new, old))
    ci95 = clustered_ci95(new - old, held_out)
    verdict = Verdict(log_loss=new_mean, incumbent_log_loss=old_mean, log_loss_ci95=ci95)
    change = f"{new_mean - old_mean:+.4f} ± {ci95:.4f} on {len(held_out):,} held-out nils"
    if len(held_out) < LEAST_HELD_OUT:
        return replace(verdict, reason=too_few)
    if not new_mean + ci95 < old_mean:
        return replace(verdict, reason=f"Log-loss is not clearly lower: {change}.")

    bots = [Bot("strong", conventions=True, model=model) for model in (candidate, incumbent)]
    tally = Match(bots[0], bots[1], MATCH_GAMES, seed, short_game(variant=variant)).play(jobs)
    passes = tally.win_rate >= LEAST_WIN_RATE
    won = f"{'and it won' if passes else 'but it won only'} {tally.win_rate:.1%}"
    return replace(
        verdict,
        promoted=passes,
        reason=f"Log-loss is lower: {change}, {won} of {tally.games:,} duplicate games.",
        match_win_rate=tally.win_rate,
        match_ci95=tally.ci95,
    )


def _losses(model: NilModel, held_out: StoredNils) -> Floats:
    chances = np.zeros(len(held_out))
    for context, mask in held_out.contexts():
        chances[mask] = predict(model, context, held_out.nils[mask])
    return log_losses(chances, held_out.nils)


def clustered_ci95(values: Floats, held_out: StoredNils) -> float:
    """Half the width of the 95% interval for the weighted mean of `values`, one for each nil.

    Games are taken to be independent, but the nils within a game are not.
    """
    weights = held_out.nils["weight"].astype(float)
    residuals = weights * (values - np.average(values, weights=weights))
    by_game = np.bincount(np.unique(held_out.games, return_inverse=True)[1], residuals)
    games = len(by_game)
    error = sqrt(games / (games - 1) * (by_game**2).sum()) / weights.sum()
    return float(stats.t.ppf(0.975, games - 1) * error)
