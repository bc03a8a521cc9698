"""Rows of 32-bit floats that compiled code holds in the processor's vector registers.

Numba's own loops would pass every partial sum through memory. Without the compiler a vector is a
NumPy array. Both round in the same order, so a network gives the same answer on every machine.
"""

import operator
from collections.abc import Callable, Iterable
from functools import reduce
from math import prod
from typing import Any, TypeAlias

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.cgutils import pack_array, unpack_tuple
from numba.core.datamodel import models
from numba.extending import lower_builtin, register_model, type_callable

Vector: TypeAlias = Any
"""Vectors of one length can be added and multiplied, and multiplied by a `float32`."""
Floats: TypeAlias = Any
"""An array of `float32` inside a record. Its last dimension is a multiple of 8."""

MASK_WIDTH = 48
_REGISTER = 8
_INDEX, _FLOATS = ir.IntType(32), ir.VectorType(ir.FloatType(), _REGISTER)


def load(values: Floats) -> Vector:
    return values.copy()


def load_row(table: Floats, row: int) -> Vector:
    return table[row].copy()


def zeros_like(values: Floats) -> Vector:
    return np.zeros_like(values)


def store(values: Floats, vector: Vector) -> None:
    values[:] = vector


def store_row(table: Floats, row: int, vector: Vector) -> None:
    """Store a row of the table. A flat array is taken as rows of the vector's length."""
    table.reshape(-1, len(vector))[row] = vector


def rectified(vector: Vector) -> Vector:
    """The vector with 0 in place of each negative number."""
    return np.maximum(vector, np.float32(0))


def total(vector: Vector) -> np.float32:
    sums = vector[:_REGISTER]
    for start in range(_REGISTER, len(vector), _REGISTER):
        sums = sums + vector[start : start + _REGISTER]
    while len(sums) > 1:
        sums = sums[: len(sums) // 2] + sums[len(sums) // 2 :]
    return np.float32(sums[0])


def nonzero(values: Floats, start: int) -> int:
    """A bit for each of the `MASK_WIDTH` values from `start` on that is not 0.

    The array's length is a multiple of `MASK_WIDTH`, or less than it.
    """
    return sum(1 << int(place) for place in np.flatnonzero(values[start : start + MASK_WIDTH]))


class _VectorType(types.Type):  # type: ignore[misc]
    def __init__(self, length: int) -> None:
        self.length = length
        super().__init__(f"Vector({length})")


@register_model(_VectorType)
class _VectorModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: _VectorType) -> None:
        # As one long vector, LLVM would take it apart number by number at every branch.
        super().__init__(manager, kind, ir.ArrayType(_FLOATS, kind.length // _REGISTER))


def _compile(
    function: Callable[..., Any], typer: Callable[..., Any], *kinds: Any
) -> Callable[[Callable[..., Any]], Any]:
    """Give `function` its result's type, and let the decorated function write its LLVM."""
    type_callable(function)(lambda _context: typer)
    return lower_builtin(function, *kinds)  # type: ignore[no-any-return]


def _row_type(array: Any) -> _VectorType:
    return _VectorType(array.shape[-1])


def _pointers(context: Any, builder: Any, kind: Any, array: Any, offset: Any, length: int) -> Any:
    """A pointer for each register's worth of the `length` values from `offset` on."""
    data = context.make_array(kind)(context, builder, array).data
    start = builder.bitcast(builder.gep(data, [offset], inbounds=True), _FLOATS.as_pointer())
    return [builder.gep(start, [_INDEX(n)], inbounds=True) for n in range(length // _REGISTER)]


def _row_pointers(context: Any, builder: Any, signature: Any, args: Any, length: int) -> Any:
    """The pointers for the row that the second argument names, or else for the whole array."""
    kind, row = signature.args[0], context.get_constant(types.intp, 0)
    if len(args) > 1 and isinstance(signature.args[1], types.Integer):
        row = context.cast(builder, args[1], signature.args[1], types.intp)
    if context.enable_boundscheck:
        cgutils.do_boundscheck(context, builder, row, row.type(prod(kind.shape) // length))
    return _pointers(context, builder, kind, args[0], builder.mul(row, row.type(length)), length)


def _picked(builder: Any, register: Any, places: Iterable[int]) -> Any:
    chosen = list(places)
    return builder.shuffle_vector(register, register, ir.VectorType(_INDEX, len(chosen))(chosen))


@_compile(load, lambda values: _row_type(values), types.NestedArray)  # noqa: PLW0108
@_compile(load_row, lambda table, _row: _row_type(table), types.NestedArray, types.Integer)
def _load(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    pointers = _row_pointers(context, builder, signature, args, signature.return_type.length)
    return pack_array(builder, [builder.load(pointer, align=4) for pointer in pointers])


@_compile(store, lambda _values, _vector: types.none, types.NestedArray, _VectorType)
@_compile(
    store_row,
    lambda _table, _row, _vector: types.none,
    types.NestedArray,
    types.Integer,
    _VectorType,
)
def _store(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    pointers = _row_pointers(context, builder, signature, args, signature.args[-1].length)
    for register, pointer in zip(unpack_tuple(builder, args[-1]), pointers, strict=True):
        builder.store(register, pointer, align=4)
    return context.get_dummy_value()


@_compile(zeros_like, lambda values: _row_type(values), types.NestedArray)  # noqa: PLW0108
def _zeros(context: Any, _builder: Any, signature: Any, _args: Any) -> Any:
    return context.get_value_type(signature.return_type)(None)


@_compile(rectified, lambda vector: vector, _VectorType)
def _rectified(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
    zeros, registers = _FLOATS(None), unpack_tuple(builder, args[0])
    kept = [builder.select(builder.fcmp_ordered(">", one, zeros), one, zeros) for one in registers]
    return pack_array(builder, kept)


@_compile(total, lambda _vector: types.float32, _VectorType)
def _total(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
    sums = reduce(builder.fadd, unpack_tuple(builder, args[0]))
    while half := sums.type.count // 2:
        halves = (_picked(builder, sums, range(start, start + half)) for start in (0, half))
        sums = builder.fadd(*halves)
    return builder.extract_element(sums, _INDEX(0))


@_compile(nonzero, lambda _values, _start: types.int64, types.NestedArray, types.Integer)
def _nonzero(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    kind = signature.args[0]
    length = min(kind.shape[0], MASK_WIDTH)
    assert kind.shape[0] % length == 0
    start = context.cast(builder, args[1], signature.args[1], types.intp)
    mask = context.get_constant(types.int64, 0)
    for place, pointer in enumerate(_pointers(context, builder, kind, args[0], start, length)):
        flags = builder.fcmp_ordered("!=", builder.load(pointer, align=4), _FLOATS(None))
        bits = builder.zext(builder.bitcast(flags, ir.IntType(_REGISTER)), mask.type)
        mask = builder.or_(mask, builder.shl(bits, mask.type(place * _REGISTER)))
    return mask


def _arithmetic_type(vector: Any, other: Any) -> Any:
    is_ours = isinstance(vector, _VectorType) and other in (vector, types.float32)
    return vector if is_ours else None


@_compile(operator.add, _arithmetic_type, _VectorType, _VectorType)
def _add(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
    return pack_array(builder, list(map(builder.fadd, *(unpack_tuple(builder, x) for x in args))))


@_compile(operator.mul, _arithmetic_type, _VectorType, _VectorType)
def _multiply(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
    return pack_array(builder, list(map(builder.fmul, *(unpack_tuple(builder, x) for x in args))))


@lower_builtin(operator.mul, _VectorType, types.float32)  # type: ignore[untyped-decorator]
def _scale(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
    first = builder.insert_element(_FLOATS(None), args[1], _INDEX(0))
    factor = _picked(builder, first, [0] * _REGISTER)
    return pack_array(builder, [builder.fmul(x, factor) for x in unpack_tuple(builder, args[0])])
