"""Short cuts through Numba's bookkeeping, for a process that does nothing but compile our code."""

import gc
from functools import cache

from llvmlite.binding import ffi
from numba.core.targetconfig import TargetConfig
from numba.core.types import Record


def compile_in_haste() -> None:
    """This changes Numba for the whole process, though not the code that it makes."""
    gc.disable()  # The compiler makes many objects, and the process is brief.
    ffi.lib._lock._cblist.clear()  # Each call to LLVM would be announced, for timing.
    # Every pass describes its arguments, for tracing.
    Record.__repr__ = cache(Record.__repr__)  # type: ignore[method-assign]
    are_equal = TargetConfig.__eq__
    TargetConfig.__eq__ = lambda one, other: (
        one._values == getattr(other, "_values", None) or are_equal(one, other)
    )
