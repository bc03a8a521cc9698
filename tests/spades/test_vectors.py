"""Compiled vectors must give the very numbers that their NumPy forms do."""

from typing import Annotated

import numpy as np

from spades.compiled import Array, Record, compiled
from spades.compiler.addresses import floats_at, new_address, record_at
from spades.compiler.vectors import (
    load,
    load_row,
    nonzero,
    rectified,
    store,
    store_row,
    total,
    zeros_like,
)


class Numbers(Record):
    table: Annotated[Array[np.float32], 5, 48]
    inputs: Annotated[Array[np.float32], 96]
    outputs: Annotated[Array[np.float32], 48]


NUMBERS = Numbers.layout()


def work(address):
    numbers = record_at(NUMBERS, address)
    summed = zeros_like(numbers.outputs)
    for row in range(4):
        summed = summed + load_row(numbers.table, row) * numbers.inputs[row]
    store(numbers.outputs, rectified(summed))
    store_row(numbers.table, 4, summed * summed)
    store_row(numbers.inputs, 1, load(numbers.outputs))
    return total(summed), nonzero(numbers.inputs, 48)


def test_compiled_vectors_round_exactly_as_numpy_does():
    plain, fast = new_address(NUMBERS), new_address(NUMBERS)
    floats_at(plain)[:] = floats_at(fast)[:] = np.random.default_rng(0).normal(size=384)
    result = compiled(work)(fast)
    assert result == work(plain)
    assert np.array_equal(floats_at(plain), floats_at(fast))
    assert 10 < result[1].bit_count() < 38
