"""Numba's cache, in this project's own folder and not in the one that is set for the process."""

import sys
from collections.abc import Callable
from contextlib import suppress
from pickle import UnpicklingError
from typing import Any

from numba import config
from numba.core.caching import CompileResultCacheImpl, FunctionCache

from spades.compiler.folders import code_folder, mark_as_used


class _Locator:
    """Numba asks this where a function's files go."""

    def __init__(self) -> None:
        self.folder = code_folder()
        # Numba's own key does not tell code with bounds checks from code without.
        self._path = self.folder / "checked" if config.BOUNDSCHECK else self.folder

    def get_cache_path(self) -> str:
        return str(self._path)

    def ensure_cache_path(self) -> None:
        self._path.mkdir(parents=True, exist_ok=True)

    def get_source_stamp(self) -> str:
        return self.folder.name


class _Files(CompileResultCacheImpl):  # type: ignore[misc]
    def __init__(self, function: Callable[..., Any]) -> None:
        self._lineno = function.__code__.co_firstlineno
        self._locator = _Locator()
        self._filename_base = (
            f"{function.__module__}.{function.__name__}-{sys.implementation.cache_tag}"
        )


class CodeCache(FunctionCache):  # type: ignore[misc]
    """Keeps one function's machine code. Where that fails, the function is compiled each run."""

    _impl_class = _Files

    def load_overload(self, signature: Any, context: Any) -> Any:
        mark_as_used(self._impl.locator.folder)
        # Numba would first load all that its compiler needs. Only checked code may call on that.
        load = super().load_overload if config.BOUNDSCHECK else self._load_overload
        try:
            return load(signature, context)
        except (OSError, EOFError, UnpicklingError):
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, result: Any) -> None:
        with suppress(OSError):
            super().save_overload(signature, result)
