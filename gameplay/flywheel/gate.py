"""The gate: whether candidate curves should replace the incumbent."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import sqrt

import numpy as np
from scipy.special import expit

from bidding.curves.features import Floats
from bidding.curves.model import NilModel
from bidding.curves.nils import log_losses
from gameplay.arena.tally import Tally
from gameplay.bots.names import LEVELS
from gameplay.flywheel.guard import Guard, is_lost
from gameplay.flywheel.held_out import Gain
from gameplay.flywheel.stored_nils import LEAST_HELD_OUT, StoredNils
from spades.rules import DEFAULT_VARIANT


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
    matches: dict[str, float] | None = None
    games_needed: int | None = None


@dataclass(frozen=True)
class Forecasts:
    """What the gate needs to judge a candidate that was trained on the held-out nils too."""

    foreseen: Floats
    """Their log-odds, as they were predicted before it was."""
    tallies: Mapping[str, Tally]
    """The levels' matches, if they have been played."""


def judge(
    candidate: NilModel,
    incumbent: NilModel,
    held_out: StoredNils,
    seed: int,
    jobs: int | None = None,
    variant: str = DEFAULT_VARIANT,
    evidence: Forecasts | None = None,
) -> Verdict:
    too_few = f"Only {len(held_out)} held-out nils, and {LEAST_HELD_OUT} are needed."
    if not has_interval(held_out):
        one_game = "The held-out nils are all from one game, which gives no interval."
        return Verdict(too_few if len(held_out) < LEAST_HELD_OUT else one_game)

    new = evidence.foreseen if evidence else held_out.log_odds(candidate)
    old = held_out.log_odds(incumbent)
    gain = gain_of(new, old, held_out)
    loss = float(np.average(_losses(old, held_out), weights=held_out.nils["weight"]))
    verdict = Verdict(log_loss=loss - gain.mean, incumbent_log_loss=loss, log_loss_ci95=gain.margin)
    change = f"{-gain.mean:+.4f} ± {gain.margin:.4f} on {len(held_out):,} held-out nils"
    if len(held_out) < LEAST_HELD_OUT:
        return replace(verdict, reason=too_few)
    if not gain.is_clear:
        reason = f"Log-loss is not clearly lower: {change}."
        return replace(verdict, reason=reason, games_needed=gain.games_needed)

    guard, played = Guard(incumbent, seed, jobs, variant), evidence.tallies if evidence else {}
    tallies = played or {level: guard.play(level, candidate) for level in LEVELS}
    lost = [level for level, tally in tallies.items() if is_lost(tally)]
    rates = ", ".join(f"{tallies[at].win_rate:.1%} as {at.title()}" for at in lost or LEVELS)
    won = f"{'but it won only' if lost else 'and it won'} {rates}"
    return replace(
        verdict,
        promoted=not lost,
        reason=f"Log-loss is lower: {change}, {won} in duplicate games against the incumbent.",
        match_win_rate=tallies["strong"].win_rate,
        match_ci95=tallies["strong"].ci95,
        matches={level: tally.win_rate for level, tally in tallies.items()},
    )


def has_interval(held_out: StoredNils) -> bool:
    return len(np.unique(held_out.games[held_out.nils["weight"] > 0])) >= 2


def _losses(log_odds: Floats, held_out: StoredNils) -> Floats:
    return log_losses(expit(log_odds), held_out.nils)


def gain_of(new: Floats, old: Floats, held_out: StoredNils) -> Gain:
    """What the new log-odds gain on the old, over at least two games."""
    weights, chances = held_out.nils["weight"].astype(float), expit((new + old) / 2)
    # A run of made nils shows no spread, so the error is never less than chance alone would give.
    by_chance = sqrt(((weights * (new - old)) ** 2 * chances * (1 - chances)).sum()) / weights.sum()
    gains = _losses(old, held_out) - _losses(new, held_out)
    return Gain.of(gains, weights, held_out.games, by_chance)
