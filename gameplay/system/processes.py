"""How code reaches the other processes of its server.

`serve` runs three: one for the tables, one for the pages, and one for costly work. Any other
program is a single process, in which neither of these is set.
"""

from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, TypeVar, TypeVarTuple

Args = TypeVarTuple("Args")
Result = TypeVar("Result")
Caller = Callable[..., Future[Any]]
"""Has another process call a function with the arguments that follow. All of them are pickled."""

tables_process: Caller | None = None
"""It is set in the other two."""
work_process: Caller | None = None
"""It is set in the tables' process."""


class ProcessLostError(Exception):
    """The process ended before it had answered."""


def are_separate() -> bool:
    return bool(tables_process or work_process)


def in_tables_process(function: Callable[[*Args], Result], *args: *Args) -> Result:
    """Call a brief function there, and wait for its result. Do not call this on an event loop."""
    return tables_process(function, *args).result() if tables_process else function(*args)
