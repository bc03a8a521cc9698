"""How this project uses Numba: its decorators, and records with named fields."""

from collections.abc import Callable
from functools import wraps
from typing import (
    TYPE_CHECKING,
    Annotated,
    Any,
    ClassVar,
    Generic,
    Protocol,
    Self,
    TypeVar,
    cast,
    get_type_hints,
)

import numba
import numpy as np
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, overload, register_jitable, type_callable

from spades.compiler.entry_points import CALLED_FUNCTION_OPTIONS, EntryPoint
from spades.compiler.pipelines import NotInlinedCompiler

F = TypeVar("F", bound=Callable[..., Any])
T = TypeVar("T")
R = TypeVar("R", bound="Record")
Item_co = TypeVar("Item_co", covariant=True)


def compiled(function: F) -> F:
    """Make an entry point: machine code that Python calls, and that releases the GIL."""
    return _entry_point(function, nogil=True)


def brief(function: F) -> F:
    """Make an entry point that keeps the GIL, for work that is quicker than handing it over."""
    return _entry_point(function, nogil=False)


def _entry_point(function: F, *, nogil: bool) -> F:
    if numba.config.DISABLE_JIT:
        return cast(F, wraps(function)(lambda *arguments: _plain(function(*arguments))))
    return cast(F, EntryPoint(function, nogil=nogil))


def _plain(result: Any) -> Any:
    """The result with Python's numbers in place of NumPy's, as compiled code would return it."""
    if isinstance(result, tuple):
        return getattr(result, "_make", tuple)(map(_plain, result))
    return result.item() if isinstance(result, np.number | np.bool_) else result


def jitable(function: F) -> F:
    """Let compiled code call `function`. Called from Python, it runs as written."""
    return cast(F, register_jitable(**CALLED_FUNCTION_OPTIONS)(function))


def inlined(function: F) -> F:
    """Like `jitable`, for a function that returns a record, which Numba would otherwise copy."""
    return cast(F, register_jitable(inline="always", **CALLED_FUNCTION_OPTIONS)(function))


def not_inlined(function: F) -> F:
    """Like `jitable`, for a long search. It and its caller both run faster when kept apart."""
    options = CALLED_FUNCTION_OPTIONS | {"pipeline_class": NotInlinedCompiler}
    return cast(F, register_jitable(**options)(function))


def wrapping_around(function: F) -> F:
    """Mark a function whose integers overflow on purpose, which plain NumPy would warn of."""
    return np.errstate(over="ignore")(function) if numba.config.DISABLE_JIT else function


class Array(Protocol[Item_co]):
    """An array inside a record. Give its shape as in `Annotated[Array[int], 4]`."""

    def __getitem__(self, index: int | tuple[int, ...], /) -> Item_co: ...
    def __setitem__(self, index: Any, value: Any, /) -> None: ...
    def __len__(self) -> int: ...


class Layout(Generic[T]):
    """A record's dtype, as type checkers see it. Compiled code needs it as a global."""


class Record:
    """Declares a NumPy record by annotations. Compiled code shares records by pointer."""

    dtype: ClassVar[np.dtype[np.void]]
    struct: ClassVar[np.dtype[np.void]]
    """The same layout, for nesting: `np.record`, which gives attributes, loses its alignment."""

    def __init_subclass__(cls) -> None:
        hints = get_type_hints(cls, include_extras=True)
        del hints["dtype"], hints["struct"]
        fields = [(name, *_layout(hint)) for name, hint in hints.items()]
        cls.struct = np.dtype(fields, align=True)
        cls.dtype = np.dtype((np.record, cls.struct))

    @classmethod
    def new(cls, **values: object) -> Self:
        """A record that is zero but for `values`."""
        record = np.zeros(1, cls.dtype)[0]
        for name, value in values.items():
            record[name] = value
        return cast(Self, record)

    @classmethod
    def many(cls, count: int) -> np.ndarray[Any, np.dtype[np.void]]:
        return np.zeros(count, cls.dtype)

    @classmethod
    def layout(cls) -> Layout[Self]:
        return cast(Layout[Self], cls.dtype)

    def copy(self) -> Self:
        raise NotImplementedError  # Instances are NumPy's; this declares its method.


def _layout(hint: Any) -> tuple[np.dtype[Any], tuple[int, ...]]:
    if hasattr(hint, "__metadata__"):
        (element,) = hint.__origin__.__args__
        return _layout(element)[0], hint.__metadata__
    if issubclass(hint, Record):
        return hint.struct, ()
    return np.dtype(np.int64 if issubclass(hint, int) and hint is not bool else hint), ()


PerSeat = Annotated[Array[int], 4]

if TYPE_CHECKING:
    SmallInt = int
else:
    SmallInt = np.int16
    """For a field of a record that is kept by the million."""


def overwrite(target: T, source: T) -> None:
    """Copy one record over another of its type."""
    for field in cast(Any, source).dtype.names:
        cast(Any, target)[field] = cast(Any, source)[field]


def copy_into(target: T, source: T) -> None:
    """`overwrite` for Python. NumPy would copy a large record field by field."""
    _bytes_of(target)[:] = _bytes_of(source)


def copy_of(record: R) -> R:
    return cast(R, _bytes_of(record).copy().view(cast(Any, record).dtype)[0])


def _bytes_of(record: Any) -> np.ndarray[Any, np.dtype[np.uint8]]:
    return np.asarray(record).reshape(1).view(np.uint8)


@intrinsic  # type: ignore[untyped-decorator]
def _copy_bytes(_context: Any, target: Any, source: Any) -> Any:
    def emit(context: Any, builder: Any, _signature: Any, args: Any) -> None:
        size = context.get_constant(numba.intp, target.size)
        cgutils.raw_memcpy(builder, args[0], args[1], size, 1)

    return (numba.void(target, source), emit) if target == source else None


overload(overwrite, strict=False, jit_options=CALLED_FUNCTION_OPTIONS)(
    lambda _target, _source: lambda target, source: _copy_bytes(target, source)  # noqa: PLW0108
)


def on_stack(layout: Layout[R]) -> R:
    """A record that lasts until the compiled function that asks for it returns. It is zero."""
    return cast(R, np.zeros(1, cast(Any, layout))[0])


@lower_builtin(on_stack, numba.types.DType)  # type: ignore[untyped-decorator]
def _allocate(context: Any, builder: Any, signature: Any, _args: Any) -> Any:
    record = signature.return_type
    with builder.goto_entry_block():
        pointer = builder.alloca(context.get_data_type(record))
    pointer.align = 32
    cgutils.memset(builder, pointer, context.get_constant(numba.intp, record.size), 0)
    return pointer


type_callable(on_stack)(lambda _context: lambda layout: layout.dtype)
