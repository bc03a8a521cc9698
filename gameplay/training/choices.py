"""Choices among options with features, and the weights that predict them: a conditional logit."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, sparse

from bidding.curves.features import Floats

Indices = NDArray[np.int64]

_MOST_STEPS = 120


@dataclass(frozen=True)
class Choices:
    features: sparse.csr_array
    """A row for each option. The options of one choice are together."""
    first_guesses: Floats
    """Each option's log-odds when all the weights are 0."""
    counts: Indices
    """How many options each choice has."""
    chosen: Indices
    """Which of its options was taken, counted from 0."""
    owners: Indices
    """For each choice, the number of the example that it belongs to. They ascend."""

    @cached_property
    def _starts(self) -> Indices:
        return np.cumsum(self.counts) - self.counts

    def of_first(self, examples: int) -> "Choices":
        kept = int(np.searchsorted(self.owners, examples))
        options = int(self.counts[:kept].sum())
        return Choices(
            self.features[:options],
            self.first_guesses[:options],
            self.counts[:kept],
            self.chosen[:kept],
            self.owners[:kept],
        )

    def _log_chances(self, weights: Floats) -> Floats:
        log_odds = self.first_guesses + self.features @ weights
        log_odds -= np.repeat(np.maximum.reduceat(log_odds, self._starts), self.counts)
        totals = np.add.reduceat(np.exp(log_odds), self._starts)
        return np.asarray(log_odds - np.repeat(np.log(totals), self.counts))

    def losses(self, weights: Floats, examples: int, slip: float = 0.0) -> Floats:
        """Each example's total log-loss, if a share `slip` of all choices is made at random."""
        if not len(self.counts):
            return np.zeros(examples)
        chances = np.exp(self._log_chances(weights)[self._starts + self.chosen])
        losses = -np.log((1 - slip) * chances + slip / self.counts)
        return np.bincount(self.owners, losses, examples).astype(float)

    def fit(self, spread: sparse.csr_array) -> Floats:
        """The likeliest weights, if they are `spread` times numbers that are standard normal."""
        if not len(self.counts):
            return np.zeros(spread.shape[0])
        taken = self._starts + self.chosen
        # Rare and common features converge together once each is scaled by its curvature.
        seen = np.asarray(self.features.power(2).sum(axis=0)).ravel()
        scale = 1 / np.sqrt(1 + spread.power(2).T @ seen / self.counts.mean())

        def loss_and_slopes(scaled: Floats) -> tuple[float, Floats]:
            numbers = scale * scaled
            log_chances = self._log_chances(spread @ numbers)
            errors = np.exp(log_chances)
            errors[taken] -= 1
            slopes = spread.T @ (self.features.T @ errors) + numbers
            return numbers @ numbers / 2 - log_chances[taken].sum(), scale * slopes

        start, options = np.zeros(spread.shape[1]), {"maxiter": _MOST_STEPS, "ftol": 1e-6}
        found = optimize.minimize(
            loss_and_slopes, start, jac=True, method="L-BFGS-B", options=options
        )
        return np.asarray(spread @ (scale * found.x))


def dense_choices(
    features: Floats, first_guesses: Floats, offered: NDArray[np.bool_], chosen: Indices
) -> Choices:
    """One choice for each example that is offered several options.

    The arrays have a row for each example, and but for `chosen`, a column for each option.
    """
    offered = offered & (offered.sum(axis=1, keepdims=True) > 1)
    (owners,) = offered.any(axis=1).nonzero()
    return Choices(
        sparse.csr_array(features[offered].astype(float)),
        first_guesses[offered].astype(float),
        offered.sum(axis=1)[owners],
        offered.cumsum(axis=1)[owners, chosen[owners]] - 1,
        owners,
    )
