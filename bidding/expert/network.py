"""A small neural network as compiled code runs it. scikit-learn fits it."""

from collections.abc import Sequence
from functools import cache
from math import exp
from pathlib import Path
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray

from spades.compiled import Array, Record, jitable, on_stack

WIDTH = 128
"""The most inputs, units or outputs that a layer can have."""
DEPTH = 3

Weights = Sequence[NDArray[Any]]
"""A matrix for each layer: a row for each input, and then one of biases."""


class Signal(Record):
    width: int
    values: Annotated[Array[np.float32], WIDTH]


class Layer(Record):
    width: int
    weights: Annotated[Array[np.float32], WIDTH, WIDTH]
    biases: Annotated[Array[np.float32], WIDTH]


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
    _apply(network.layers[0], inputs, outputs)
    _rectify(outputs)
    _apply(network.layers[1], outputs, hidden)
    _rectify(hidden)
    _apply(network.layers[2], hidden, outputs)


@jitable
def _apply(layer: Layer, inputs: Signal, outputs: Signal) -> None:
    outputs.width = size = layer.width
    for unit in range(size):
        outputs.values[unit] = layer.biases[unit]
    for source in range(inputs.width):
        value = inputs.values[source]
        if value:  # Most are zero.
            for unit in range(size):
                outputs.values[unit] += value * layer.weights[source, unit]


@jitable
def _rectify(signal: Signal) -> None:
    for unit in range(signal.width):
        signal.values[unit] = max(signal.values[unit], np.float32(0))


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


def save_network(path: Path, weights: Weights, made_by: str) -> None:
    layers: dict[str, Any] = {f"layer_{n}": one.astype(np.float16) for n, one in enumerate(weights)}
    np.savez_compressed(path, made_by=made_by, **layers)


@cache
def load_network(path: Path) -> Network:
    network = Network.new()
    with np.load(path) as stored:
        for depth in range(DEPTH):
            matrix = stored[f"layer_{depth}"]
            layer = network.layers[depth]
            inputs, layer.width = len(matrix) - 1, matrix.shape[1]
            layer.weights[:inputs, : layer.width] = matrix[:-1]
            layer.biases[: layer.width] = matrix[-1]
    return network
