"""Large records that many bots share. Each bot holds an address, and not a copy."""

from typing import Any, cast

import numba
import numpy as np
from numba.extending import lower_builtin, type_callable

from spades.compiled import Layout, R

_CACHE_LINE = 64
_kept: dict[int, Any] = {}


def new_address(layout: Layout[R]) -> int:
    """The address of a new record, which is zero. It lasts as long as the process does."""
    dtype = cast(np.dtype[np.void], layout)
    memory = np.zeros(dtype.itemsize + _CACHE_LINE, np.uint8)
    start = -memory.ctypes.data % _CACHE_LINE
    address = memory.ctypes.data + start
    _kept[address] = memory[start : start + dtype.itemsize].view(dtype)
    return address


def address_of_copy(layout: Layout[R], record: R) -> int:
    """Like `new_address`, for a copy of the record."""
    address = new_address(layout)
    _kept[address][0] = record
    return address


def record_at(_layout: Layout[R], address: int) -> R:
    """The record itself, for an address that `new_address` gave for this layout."""
    return cast(R, _kept[address][0])


def floats_at(address: int) -> np.ndarray[Any, np.dtype[np.float32]]:
    """The memory of a record that holds nothing but `float32`, as one array."""
    return np.asarray(_kept[address].view(np.float32))


@lower_builtin(record_at, numba.types.DType, numba.types.Integer)  # type: ignore[untyped-decorator]
def _point(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    return builder.inttoptr(args[1], context.get_value_type(signature.return_type))


type_callable(record_at)(lambda _context: lambda layout, _address: layout.dtype)
