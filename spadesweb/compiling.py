"""Compiling the bots at a server's first start, on two cores and outside the server's memory."""

import os
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import suppress

import numba
from django.conf import settings
from numba.core.registry import cpu_target

from gameplay.turns import compile_ahead
from spades.compiler.folders import code_folder, mark_as_used


class Compiling:
    """Starts a process for each part of the bots, unless the cache has them all already.

    A part that fails is no loss: the server compiles for itself whatever the cache lacks.
    """

    def __init__(self) -> None:
        folder = code_folder()
        mark_as_used(folder)
        self._marker = folder / f"complete-{sys.implementation.cache_tag}"
        self._target, self.is_needed = _target(), True
        with suppress(OSError):
            self.is_needed = self._marker.read_text() != self._target
        can_cache = os.access(folder, os.W_OK) and not os.environ.get("NUMBA_DISABLE_JIT")
        parts = compile_ahead.PARTS if self.is_needed and can_cache else {}
        self._processes = {part: _start(part) for part in parts}

    def parts_as_they_are_ready(self) -> Iterator[str]:
        """Wait for what a table needs. The rest is finished while the server runs."""
        for part, process in self._processes.items():
            assert process.stdout
            if process.stdout.readline():
                yield part
        if self._processes:
            threading.Thread(target=self._mark_when_complete, daemon=True).start()

    def _mark_when_complete(self) -> None:
        statuses = [process.wait() for process in self._processes.values()]
        if not any(statuses):
            self._marker.write_text(self._target)


def _target() -> str:
    """What Numba's cache depends on besides our sources: its version, and the processor."""
    processor = cpu_target.target_context.codegen().magic_tuple()
    return repr((numba.__version__, processor, bool(numba.config.BOUNDSCHECK)))


def _start(part: str) -> "subprocess.Popen[bytes]":
    variables = {"PYTHONPATH": os.pathsep.join(sys.path), "SPADES_DATA_DIR": str(settings.DATA_DIR)}
    return subprocess.Popen(  # noqa: S603
        [sys.executable, "-m", compile_ahead.__name__, part],
        env=os.environ | variables,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    )
