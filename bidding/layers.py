"""What the bidder's networks and the card player's share: a layer's sum, and a file of weights."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spades.bits import lowest
from spades.compiled import jitable
from spades.compiler.vectors import MASK_WIDTH, Floats, Vector, load_row, nonzero


@jitable
def add_product(summed: Vector, weights: Floats, first: int, inputs: Floats, count: int) -> Vector:
    """Add each of `count` inputs times its row of weights, from row `first` on.

    Most inputs are 0, and are skipped.
    """
    for start in range(0, count, MASK_WIDTH):
        active = nonzero(inputs, start)
        while active:
            source = start + lowest(active)
            summed = summed + load_row(weights, first + source) * inputs[source]
            active &= active - 1
    return summed


def save_layers(path: Path, layers: Mapping[str, NDArray[Any]], made_by: str) -> None:
    """Write the layers at half precision, with the commands that made them."""
    halved: dict[str, Any] = {name: layer.astype(np.float16) for name, layer in layers.items()}
    np.savez_compressed(path, made_by=made_by, **halved)
