"""Nil bids and how they ended: what the success curves are fitted to and judged on."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from bidding.bis.success_curves import GRID
from bidding.curves.features import Context, Floats
from bidding.curves.model import NilModel

NIL_BID = np.dtype(
    [
        ("sequence", np.int16),
        ("nil_value", np.float32),
        ("signalled", bool),
        ("made", bool),
        ("weight", np.float32),
    ]
)

Nils = NDArray[np.void]
"""An array of `NIL_BID`."""
NilsByContext = Mapping[Context, Nils]


def predict(model: NilModel, context: Context, nils: Nils) -> Floats:
    """`nil_probability` for many nils at once."""
    return np.asarray(1 / (1 + np.exp(-predict_log_odds(model, context, nils))))


def predict_log_odds(model: NilModel, context: Context, nils: Nils) -> Floats:
    curves = model.curves(context)
    roots, grid = np.sqrt(nils["nil_value"]), np.sqrt(GRID)
    plain, signalled = (np.interp(roots, grid, shape) for shape in np.asarray(curves.by_nil_value))
    by_sequence = np.asarray(curves.by_sequence)[nils["sequence"]]
    return np.asarray(by_sequence + np.where(nils["signalled"], signalled, plain))


def log_losses(probabilities: Floats, nils: Nils) -> Floats:
    """Return the log-loss of each nil, given the predicted chances of making them."""
    of_outcome = np.where(nils["made"], probabilities, 1 - probabilities)
    return np.asarray(-np.log(np.clip(of_outcome, 1e-6, 1)))
