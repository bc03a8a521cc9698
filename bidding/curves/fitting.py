"""Fitting the success curves by logistic regression."""

import numpy as np
from scipy import sparse
from sklearn.linear_model import LogisticRegression

from bidding.bis.success_curves import STEPS
from bidding.curves.features import Floats, has_weight, sequence_features, value_features
from bidding.curves.model import NilModel
from bidding.curves.nils import Nils, NilsByContext


def features(nils: Nils, *, single_curve: bool = False) -> tuple[list[str], Floats]:
    """Return the features' names, and a row of features for each nil.

    With `single_curve` they say nothing of the earlier bids.
    """
    names, by_sequence = sequence_features()
    if single_curve:
        names, by_sequence = names[:1], by_sequence[:, :1]
    signalled = nils["signalled"] & (not single_curve)
    value_names, by_value = value_features(nils["nil_value"], signalled)
    return names + value_names, np.hstack([by_sequence[nils["sequence"]], by_value])


def fit(
    nils_by_context: NilsByContext, *, single_curve: bool = False, is_plenty: bool = False
) -> NilModel:
    """Fit one regression over all the contexts. The nils must include made and failed ones.

    If there `is_plenty` of every context, each has all its own weights.
    """
    pooled = {context: _pooled(nils) for context, nils in nils_by_context.items() if len(nils)}
    scopes = sorted({scope for context in pooled for scope in context.scopes})
    blocks = []
    for context, nils in pooled.items():
        names, rows = features(nils, single_curve=single_curve)
        applies = [
            (row, at * len(names) + row)
            for at, scope in enumerate(scopes)
            for row, name in enumerate(names)
            if scope in context.scopes and (is_plenty or has_weight(scope, name))
        ]
        spread = np.zeros((len(names), len(scopes) * len(names)))
        spread[tuple(np.transpose(applies))] = 1
        blocks.append(sparse.csr_array(rows) @ sparse.csr_array(spread))

    nils = np.concatenate(list(pooled.values()))
    regression = LogisticRegression(solver="newton-cholesky", fit_intercept=False)
    regression.fit(sparse.vstack(blocks), nils["made"], sample_weight=nils["weight"])
    columns = [scope + name for scope in scopes for name in names]
    weights = zip(columns, regression.coef_[0].tolist(), strict=True)
    return NilModel({name: weight for name, weight in weights if weight})


def _pooled(nils: Nils) -> Nils:
    """Merge nils that look alike, so that the fit's size is bounded however many there are."""
    step = np.rint(np.sqrt(nils["nil_value"]) * STEPS).astype(np.int64)
    key = ((step << 16 | nils["sequence"]) << 1 | nils["signalled"]) << 1 | nils["made"]
    _, first, group = np.unique(key, return_index=True, return_inverse=True)
    pooled = nils[first]
    pooled["nil_value"] = (step[first] / STEPS) ** 2
    pooled["weight"] = np.bincount(group, nils["weight"])
    return pooled
