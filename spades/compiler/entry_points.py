"""Compiled functions that Python can call."""

from collections.abc import Callable
from typing import Any

import numba
from numba.core.registry import CPUDispatcher

from spades.compiler.cache import CodeCache
from spades.compiler.folders import is_ours
from spades.compiler.pipelines import CalledFunctionCompiler, EntryPointCompiler

# Compiled code allocates nothing, so it can do without reference counts.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
CALLED_FUNCTION_OPTIONS = _OPTIONS | {
    "pipeline_class": CalledFunctionCompiler,
    "no_cpython_wrapper": True,
}


class EntryPoint(CPUDispatcher):  # type: ignore[misc]
    """Has machine code of its own only once Python calls it. Compiled callers take in a copy."""

    def __init__(self, function: Callable[..., Any], *, nogil: bool) -> None:
        self._as_called = numba.njit(**CALLED_FUNCTION_OPTIONS)(function)
        options = {"nopython": True, "boundscheck": None, "nogil": nogil, **_OPTIONS}
        super().__init__(function, targetoptions=options, pipeline_class=EntryPointCompiler)
        if is_ours(function.__code__.co_filename):
            self._cache = CodeCache(function)

    @property
    def _numba_type_(self) -> Any:
        return numba.typeof(self._as_called)
