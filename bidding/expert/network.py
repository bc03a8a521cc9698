"""A small neural network as compiled code runs it. scikit-learn fits it."""

from collections.abc import Sequence
from functools import cache
from math import exp
from pathlib import Path
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray

from bidding.layers import add_product, save_layers
from spades.compiled import Array, Record, jitable
from spades.compiler.addresses import address_of_copy, record_at
from spades.compiler.vectors import MASK_WIDTH, load_row, rectified, store_row

_BLOCKS = 4
WIDTH = _BLOCKS * MASK_WIDTH
"""The most inputs, units or outputs that a layer can have."""
DEPTH = 3

Matrices = Sequence[NDArray[Any]]
"""A matrix for each layer: a row for each input, and then one of biases."""


class Signal(Record):
    width: int
    values: Annotated[Array[np.float32], WIDTH]


class Sums(Record):
    inputs: int
    """How many inputs have been added."""
    values: Annotated[Array[np.float32], _BLOCKS, MASK_WIDTH]


class Layer(Record):
    width: int
    weights: Annotated[Array[np.float32], _BLOCKS * WIDTH, MASK_WIDTH]
    """The units are summed a block at a time. Each block has a row for each input."""
    biases: Annotated[Array[np.float32], _BLOCKS, MASK_WIDTH]


class Network(Record):
    layers: Annotated[Array[Layer], DEPTH]


SIGNAL = Signal.layout()
_NETWORK = Network.layout()


@jitable
def put(signal: Signal, value: float) -> None:
    signal.values[signal.width] = value
    signal.width += 1


@jitable
def start(address: int, inputs: Signal, sums: Sums) -> None:
    """Add up the first layer's sums for the first inputs, which many runs can then share."""
    layer = record_at(_NETWORK, address).layers[0]
    sums.inputs = inputs.width
    for block in range(_blocks(layer)):
        biases = load_row(layer.biases, block)
        summed = add_product(biases, layer.weights, block * WIDTH, inputs.values, inputs.width)
        store_row(sums.values, block, summed)


@jitable
def finish(address: int, sums: Sums, inputs: Signal, outputs: Signal) -> None:
    """Go on from `start` with the rest of the inputs. In other ways it is like `run`."""
    network = record_at(_NETWORK, address)
    layer = network.layers[0]
    outputs.width = layer.width
    for block in range(_blocks(layer)):
        first, so_far = block * WIDTH + sums.inputs, load_row(sums.values, block)
        summed = add_product(so_far, layer.weights, first, inputs.values, inputs.width)
        store_row(outputs.values, block, rectified(summed))
    _apply(network.layers[1], outputs, inputs, True)
    _apply(network.layers[2], inputs, outputs, False)


@jitable
def run(address: int, inputs: Signal, outputs: Signal) -> None:
    """Run the network on `inputs`, which it uses up, and write its log-odds to `outputs`."""
    network = record_at(_NETWORK, address)
    _apply(network.layers[0], inputs, outputs, True)
    _apply(network.layers[1], outputs, inputs, True)
    _apply(network.layers[2], inputs, outputs, False)


@jitable
def _blocks(layer: Layer) -> int:
    return (layer.width + MASK_WIDTH - 1) // MASK_WIDTH


@jitable
def _apply(layer: Layer, inputs: Signal, outputs: Signal, is_hidden: bool) -> None:
    outputs.width = layer.width
    for block in range(_blocks(layer)):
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
def address_of_network(path: Path) -> int:
    return address_of_copy(_NETWORK, load_network(path))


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
