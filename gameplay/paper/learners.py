"""The paper's comparison of logistic regression with other ways to learn nil success."""

import warnings
from collections.abc import Iterator
from math import sqrt

import numpy as np
from sklearn.ensemble import RandomForestRegressor
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import LinearRegression
from sklearn.neural_network import MLPClassifier

from bidding.curves.features import Context, Floats
from bidding.curves.fitting import features, fit
from bidding.curves.nils import Nils, log_losses, predict
from gameplay.arena.tally import Z_95

HEADINGS = ["Model", "Log-loss", "Less logistic's", "Brier score", "Curves that ever fall"]

_SWEEP = np.linspace(0, 1, 21)
_SEQUENCES_SWEPT = 200
_LEAST_CHANCE = 0.01
"""Predictions are kept this far from 0 and 1, where the log-loss has no bound.

Linear regression leaves the range of a probability, and a forest can reach its ends.
"""


def compare_learners(training: Nils, held_out: Nils, seed: int) -> Iterator[list[str]]:
    """Yield a row under `HEADINGS` for each kind of model, all fitted to the same features.

    The two sets of nils must come from different games.
    """
    sweeps = _sweeps(held_out)
    logistic = None
    for name, chances in _predictions(training, np.concatenate([held_out, sweeps.ravel()]), seed):
        judged = np.clip(chances[: len(held_out)], _LEAST_CHANCE, 1 - _LEAST_CHANCE)
        losses = log_losses(judged, held_out)
        logistic = losses if logistic is None else logistic
        gaps = losses - logistic
        curves = chances[len(held_out) :].reshape(sweeps.shape)
        yield [
            name,
            f"{losses.mean():.4f}",
            f"{gaps.mean():+.4f} ± {Z_95 * gaps.std() / sqrt(len(gaps)):.4f}" if gaps.any() else "",
            f"{np.mean((judged - held_out['made']) ** 2):.4f}",
            f"{(np.diff(curves) < -1e-9).any(axis=1).sum()} of {len(curves)}",
        ]


def _predictions(training: Nils, asked: Nils, seed: int) -> Iterator[tuple[str, Floats]]:
    yield "Logistic regression", predict(fit({Context(): training}), Context(), asked)

    rows, made = features(training)[1], training["made"]
    asked_rows = features(asked)[1]
    state = seed % 2**32
    forest = RandomForestRegressor(60, min_samples_leaf=100, max_features=0.3, random_state=state)
    yield "Random forest", forest.set_params(n_jobs=-1).fit(rows, made).predict(asked_rows)
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        network = MLPClassifier((32,), early_stopping=True, random_state=state).fit(rows, made)
    yield "Neural network", network.predict_proba(asked_rows)[:, 1]
    yield "Linear regression", LinearRegression().fit(rows, made).predict(asked_rows)


def _sweeps(nils: Nils) -> Nils:
    """For each of the commonest sequences of bids, a nil at each value of `_SWEEP`."""
    commonest = np.argsort(-np.bincount(nils["sequence"]), kind="stable")[:_SEQUENCES_SWEPT]
    sweeps = np.zeros((len(commonest), len(_SWEEP)), nils.dtype)
    sweeps["sequence"], sweeps["nil_value"] = commonest[:, None], _SWEEP
    return sweeps
