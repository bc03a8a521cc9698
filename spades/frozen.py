"""Quick copies and kept values, for the frozen dataclasses that every move at a table renews."""

from collections.abc import Callable
from dataclasses import fields
from functools import cache
from operator import attrgetter
from typing import Any, Generic, Self, TypeVar, overload

Frozen = TypeVar("Frozen")
Value = TypeVar("Value")


class kept(Generic[Value]):  # noqa: N801
    """Like `functools.cached_property`, which in Python 3.11 takes a lock that is far slower."""

    def __init__(self, work_out: Callable[[Any], Value]) -> None:
        self._work_out, self._name = work_out, work_out.__name__
        self.__doc__ = work_out.__doc__

    @overload
    def __get__(self, instance: None, owner: type) -> Self: ...
    @overload
    def __get__(self, instance: object, owner: type) -> Value: ...
    def __get__(self, instance: object, owner: type) -> Self | Value:
        if instance is None:
            return self
        value = instance.__dict__[self._name] = self._work_out(instance)
        return value


def changed(original: Frozen, **values: object) -> Frozen:
    """A copy with these values, like `dataclasses.replace`, but with nothing checked.

    What the original has `kept` is left behind, unless it is among the values.
    """
    kind: Any = type(original)
    names, read = _fields_of(kind)
    copy: Frozen = object.__new__(kind)
    copy.__dict__.update(zip(names, read(original)), **values)  # noqa: B905
    return copy


@cache
def _fields_of(kind: Any) -> tuple[tuple[str, ...], Callable[[Any], Any]]:
    names = tuple(field.name for field in fields(kind))
    return names, attrgetter(*names)
