"""A small neural network as compiled code runs it. scikit-learn fits it."""

from collections.abc import Sequence
from functools import cache
from math import exp
from pathlib import Path
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray

from bidding.layers import add_product, save_layers
from spades.compiled import Array, Record, jitable, on_stack
from spades.compiler.vectors import MASK_WIDTH, load_row, rectified, store_row

_BLOCKS = 3
WIDTH = _BLOCKS * MASK_WIDTH
"""The most inputs, units or outputs that a layer can have."""
DEPTH = 3

Matrices = Sequence[NDArray[Any]]
"""A matrix for each layer: a row for each input, and then one of biases."""


class Signal(Record):
    width: int
    values: Annotated[Array[np.float32], WIDTH]


class Layer(Record):
    width: int
    weights: Annotated[Array[np.float32], _BLOCKS * WIDTH, MASK_WIDTH]
    """The units are summed a block at a time. Each block has a row for each input."""
    biases: Annotated[Array[np.float32], _BLOCKS, MASK_WIDTH]


class Network(Record):
    layers: Annotated[Array[Layer], DEPTH]


SIGNAL = Signal.layout()


@jitable
def put(signal: Signal, value: float) -> None:
    signal.values[signal.width] = value
    signal.width += 1


@jitable
def run(network: Network, inputs: Signal, outputs: Signal) -> None:
    """Run the network on `inputs`, and write its log-odds to `outputs`."""
    hidden = on_stack(SIGNAL)
    _apply(network.layers[0], inputs, outputs, True)
    _apply(network.layers[1], outputs, hidden, True)
    _apply(network.layers[2], hidden, outputs, False)


@jitable
def _apply(layer: Layer, inputs: Signal, outputs: Signal, is_hidden: bool) -> None:
    outputs.width = layer.width
    for block in range((layer.width + MASK_WIDTH - 1) // MASK_WIDTH):
        biases = load_row(layer.biases, block)
        summed = add_product(biases, layer.weights, block * WIDTH, inputs.values, inputs.width)
        store_row(outputs.values, block, rectified(summed) if is_hidden else summed)


@jitable
def to_chances(signal: Signal) -> None:
    """Turn the signal's log-odds, in place, into chances that sum to 1."""
    top = signal.values[0]
    total = 0.0
    for unit in range(signal.width):
        top = max(top, signal.values[unit])
    for unit in range(signal.width):
        signal.values[unit] = exp(signal.values[unit] - top)
        total += float(signal.values[unit])
    for unit in range(signal.width):
        signal.values[unit] /= total


def save_network(path: Path, weights: Matrices, made_by: str) -> None:
    save_layers(path, {f"layer_{n}": one for n, one in enumerate(weights)}, made_by)


@cache
def load_network(path: Path) -> Network:
    network = Network.new()
    with np.load(path) as stored:
        for depth in range(DEPTH):
            matrix = stored[f"layer_{depth}"]
            layer = network.layers[depth]
            inputs, layer.width = len(matrix) - 1, matrix.shape[1]
            padded = np.zeros((WIDTH + 1, WIDTH), np.float32)
            padded[:inputs, : layer.width], padded[WIDTH, : layer.width] = matrix[:-1], matrix[-1]
            layer.weights[:] = np.vstack(np.hsplit(padded[:WIDTH], _BLOCKS))
            layer.biases[:] = np.hsplit(padded[WIDTH], _BLOCKS)
    return network
