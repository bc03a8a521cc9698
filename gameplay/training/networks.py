"""Fitting a network to a stream of self-play, which is too long to hold or to go over twice."""

import numpy as np
from numpy.typing import NDArray
from sklearn.neural_network import MLPClassifier

from bidding.expert.network import Matrices

Examples = tuple[NDArray[np.float32], NDArray[np.int64]]
"""Training examples: a row of inputs for each, and the class of each."""

_FIRST_BATCH, _LAST_BATCH = 256, 4096
"""Batches grow, which steadies the steps as a falling learning rate would."""
_AVERAGED = 0.15
"""The final weights are the average of those after each lesson in this last share of them."""


class Learner:
    def __init__(self, hidden: tuple[int, int], classes: int, lessons: int, seed: int) -> None:
        self._model = MLPClassifier(hidden, learning_rate_init=2e-3, random_state=seed)
        self._classes = np.arange(classes)
        self._lessons = lessons
        self._taught = 0
        self._late: list[Matrices] = []

    def learn(self, examples: Examples) -> float:
        """Train on these examples, and return their log-loss.

        Each example's loss is measured before it is learned from.
        """
        model = self._model
        progress = self._taught / self._lessons
        batch = round(_FIRST_BATCH * (_LAST_BATCH / _FIRST_BATCH) ** progress)
        model.set_params(batch_size=min(batch, len(examples[1])))
        model.partial_fit(*examples, classes=self._classes)
        self._taught += 1
        if self._taught / self._lessons > 1 - _AVERAGED:
            layers = zip(model.coefs_, model.intercepts_, strict=True)
            self._late.append([np.vstack(layer) for layer in layers])
        return float(model.loss_)

    @property
    def weights(self) -> Matrices:
        return [np.mean(layer, axis=0) for layer in zip(*self._late, strict=True)]
