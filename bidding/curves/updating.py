"""Moving curves from a prior towards real nils: all together at first, and then one by one.

A few weights shift every curve of a context at once. The prior holds them only loosely, so about a
hundred real nils are enough to set them. The other weights move only as far as the real nils
outweigh the prior's.
"""

from collections.abc import Mapping
from functools import cache
from itertools import groupby

import numpy as np
from scipy import linalg, optimize, sparse
from scipy.special import expit

from bidding.bis.success_curves import GRID, STEPS
from bidding.curves.features import CONTEXTS, Context, Floats, sequence_features, value_features
from bidding.curves.model import NilModel
from bidding.curves.nils import Nils

_SHIFT, _STRETCH, _PLAYERS_SHIFT = 0.7, 0.2, 0.2
"""How large the shared offsets are expected to be.

The first is added to all log-odds, and the second multiplies their distance from
`_TYPICAL_LOG_ODDS`. The third is added for one card player alone.
"""
_TYPICAL_LOG_ODDS = 1.3


@cache
def _features() -> tuple[list[str], Floats, Floats]:
    """All the features' names, their rows by sequence, and their rows by signal and nil value."""
    names, by_sequence = sequence_features()
    value_names, by_value = value_features(np.tile(GRID, 2), np.repeat([0, 1], len(GRID)))
    return names + value_names, by_sequence, by_value


class Outcomes:
    """Nils and how they ended, as a function of the weights that predict them.

    Log-odds are a sum by sequence and by nil value, so no row of features is built for each nil.
    """

    def __init__(self, nils: Nils, offsets: Floats | float = 0.0) -> None:
        steps = np.rint(np.sqrt(nils["nil_value"]) * STEPS).astype(int)
        self._sequences = nils["sequence"].astype(int)
        self._values = steps + len(GRID) * nils["signalled"]
        self._made, self._weights, self._offsets = nils["made"], nils["weight"], offsets

    def _log_odds(self, weights: Floats) -> Floats:
        _, by_sequence, by_value = _features()
        first, rest = np.split(weights, [by_sequence.shape[1]])
        log_odds = (by_sequence @ first)[self._sequences] + (by_value @ rest)[self._values]
        return np.asarray(log_odds + self._offsets)

    def loss(self, weights: Floats) -> tuple[float, Floats]:
        """The total log-loss, and its slope by each weight."""
        _, by_sequence, by_value = _features()
        log_odds = self._log_odds(weights)
        errors = self._weights * (expit(log_odds) - self._made)
        slopes = [
            np.bincount(index, errors, len(rows)) @ rows
            for index, rows in ((self._sequences, by_sequence), (self._values, by_value))
        ]
        losses = np.logaddexp(0, log_odds) - self._made * log_odds
        return float(self._weights @ losses), np.concatenate(slopes)

    def information(self, weights: Floats) -> Floats:
        """The matrix of the total log-loss's second derivatives."""
        _, by_sequence, by_value = _features()
        chances = expit(self._log_odds(weights))
        variances = self._weights * chances * (1 - chances)
        shape = len(by_sequence), len(by_value)
        table = sparse.coo_array((variances, (self._sequences, self._values)), shape)
        across = by_sequence.T @ (table @ by_value)
        return np.block(
            [
                [by_sequence.T * table.sum(axis=1) @ by_sequence, across],
                [across.T, by_value.T * table.sum(axis=0) @ by_value],
            ]
        )


class Prior:
    def __init__(self, model: NilModel, nils: Mapping[str, Nils]) -> None:
        """The weights of `nils`, by card player, say what the model is worth beside real nils."""
        self.model = model
        self._information = {
            player: Outcomes(some).information(model.summed(Context(player), _features()[0]))
            for player, some in nils.items()
        }

    def updated(self, real: Mapping[Context, Outcomes]) -> NilModel:
        """The likeliest curves, given the real nils of every context."""
        summed: dict[Context, Floats] = {}
        for _, alike in groupby(sorted(CONTEXTS, key=_family), _family):
            summed |= self._update({context: real[context] for context in alike})
        return _by_scope(summed)

    def _update(self, real: Mapping[Context, Outcomes]) -> dict[Context, Floats]:
        """Fit the contexts of one family, which share all but one of their changes."""
        names = _features()[0]
        starts = {context: self.model.summed(context, names) for context in real}
        base, changes = np.eye(len(names))[names.index("base")], {}
        for context, start in starts.items():
            shared = [_SHIFT * base, _STRETCH * (start - _TYPICAL_LOG_ODDS * base)]
            own = [_PLAYERS_SHIFT * base * (other == context) for other in real]
            changes[context] = np.column_stack([np.eye(len(names)), *shared, *own])
        of_prior = self._information.get(context.prior_player, np.zeros((len(names),) * 2))
        penalty = linalg.block_diag(of_prior, np.zeros((len(shared) + len(own),) * 2))
        penalty += np.eye(len(penalty))

        def loss_and_slopes(moved: Floats) -> tuple[float, Floats]:
            loss, slopes = moved @ penalty @ moved / 2, penalty @ moved
            for context, change in changes.items():
                its_loss, its_slopes = real[context].loss(starts[context] + change @ moved)
                loss, slopes = loss + its_loss, slopes + change.T @ its_slopes
            return loss, slopes

        def curvature(moved: Floats) -> Floats:
            return np.asarray(
                penalty
                + sum(
                    change.T @ real[context].information(starts[context] + change @ moved) @ change
                    for context, change in changes.items()
                )
            )

        found = optimize.minimize(
            loss_and_slopes,
            np.zeros(len(penalty)),
            jac=True,
            hess=curvature,
            method="trust-exact",
            tol=1e-2,
        )
        return {context: starts[context] + changes[context] @ found.x for context in real}


def part_way(old: NilModel, new: NilModel, steps: Mapping[Context, float]) -> NilModel:
    """The model that lies, in each context, the given share of the way from `old` to `new`."""
    names = _features()[0]
    return _by_scope(
        {
            context: (1 - step) * old.summed(context, names) + step * new.summed(context, names)
            for context, step in steps.items()
        }
    )


def _family(context: Context) -> tuple[str, bool]:
    """Expert's nils and Strong's teach each other. Weak play, and a person's cover, stand apart."""
    return context.prior_player, context.human_partner


def _by_scope(summed: Mapping[Context, Floats]) -> NilModel:
    """The model whose scopes add up to these weights. Each context has one scope of its own."""
    by_scope: dict[str, Floats] = {}
    for context in sorted(summed, key=lambda one: len(one.scopes)):
        *shared, own = context.scopes
        by_scope[own] = summed[context] - sum(by_scope[scope] for scope in shared)
    return NilModel(
        {
            scope + name: weight
            for scope, weights in by_scope.items()
            for name, weight in zip(_features()[0], weights.tolist(), strict=True)
            if weight
        }
    )
