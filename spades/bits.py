"""Three machine instructions that make a set of cards quick to search and count."""

from collections.abc import Callable
from typing import Any

from numba import types
from numba.extending import intrinsic, overload

from spades.compiler.entry_points import CALLED_FUNCTION_OPTIONS


def count(cards: int) -> int:
    return int(cards).bit_count()


def highest(cards: int) -> int:
    """The top card of a set, or -1 if it is empty."""
    return int(cards).bit_length() - 1


def lowest(cards: int) -> int:
    """The bottom card of a set, or -1 if it is empty."""
    return highest(cards & -cards)


@intrinsic  # type: ignore[untyped-decorator]
def _ones(_context: Any, _value: Any) -> Any:
    def emit(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        return builder.ctpop(args[0])

    return types.int64(types.int64), emit


@intrinsic  # type: ignore[untyped-decorator]
def _leading_zeros(_context: Any, _value: Any) -> Any:
    def emit(context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        return builder.ctlz(args[0], context.get_constant(types.boolean, False))

    return types.int64(types.int64), emit


def _compile_as(function: Callable[[int], int], body: Callable[[int], int]) -> None:
    overload(function, strict=False, jit_options=CALLED_FUNCTION_OPTIONS)(lambda _cards: body)


_compile_as(count, lambda cards: _ones(cards))  # noqa: PLW0108
_compile_as(highest, lambda cards: 63 - _leading_zeros(cards))
_compile_as(lowest, lambda cards: 63 - _leading_zeros(cards & -cards))
