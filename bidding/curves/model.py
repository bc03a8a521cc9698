"""A fitted model of nil success, and the curves that it gives."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from bidding.bis.success_curves import GRID, SuccessCurves
from bidding.curves.features import Context, Floats, sequence_features, value_features
from bidding.tuning import DATA
from spades.rules import DEFAULT_VARIANT

SINGLE_CURVE_FILE = DATA / "single_curve.json"
FORMAT = 1

_LEAST_RISE = 1e-4


@dataclass(frozen=True, eq=False)
class NilModel:
    weights: Mapping[str, float]
    """The regression's weights, keyed by scope and feature name. A missing weight is zero."""
    version: int = 0
    """The id of its `CurveVersion`, or 0 for the shipped model."""

    def curves(self, context: Context) -> SuccessCurves:
        """All 2,955 curves of a context. Each rises with the nil value, whatever was fitted."""
        fitted = np.array(
            [self._log_odds(context, *value_features(GRID, signalled)) for signalled in (0, 1)]
        )
        ramp = _LEAST_RISE * np.arange(len(GRID))
        return SuccessCurves.new(
            by_sequence=self._log_odds(context, *sequence_features()),
            by_nil_value=np.maximum.accumulate(fitted - ramp, axis=1) + ramp,
        )

    def _log_odds(self, context: Context, names: list[str], rows: Floats) -> Floats:
        return np.asarray(rows @ self.summed(context, names))

    def summed(self, context: Context, names: list[str]) -> Floats:
        """The weight of each of these features in a context, summed over its scopes."""
        scopes = context.scopes
        return np.array([sum(self.weights.get(at + name, 0.0) for at in scopes) for name in names])

    def save(self, path: Path, made_by: str) -> None:
        weights = {name: round(weight, 4) for name, weight in self.weights.items()}
        content = {"format": FORMAT, "made_by": made_by, "weights": weights}
        path.write_text(json.dumps(content, indent=1) + "\n")


def curves_file(variant: str) -> Path:
    return DATA / f"curves_{variant}.json"


def shipped_model(variant: str = DEFAULT_VARIANT) -> NilModel:
    return load_model(curves_file(variant))


@cache
def load_model(path: Path) -> NilModel:
    return NilModel(json.loads(path.read_text())["weights"])
