"""Quick copies and kept values, for the frozen dataclasses that every move at a table renews."""

from collections.abc import Callable
from dataclasses import fields
from functools import cache, cached_property
from operator import attrgetter
from typing import TYPE_CHECKING, Any, TypeVar

_Frozen = TypeVar("_Frozen")
_Value = TypeVar("_Value")


class kept(cached_property[_Value]):  # noqa: N801
    """A `cached_property` without the lock that makes it slow in Python 3.11."""

    if not TYPE_CHECKING:

        def __get__(self, instance: object, owner: type | None = None) -> Any:
            if instance is None:
                return self
            value = instance.__dict__[self.attrname] = self.func(instance)
            return value


def changed(original: _Frozen, **values: object) -> _Frozen:
    """A copy with these values, like `dataclasses.replace`, but with nothing checked.

    What the original has `kept` is left behind, unless it is among the values.
    """
    kind: Any = type(original)
    names, read = _fields_of(kind)
    copy: _Frozen = object.__new__(kind)
    copy.__dict__.update(zip(names, read(original)), **values)  # noqa: B905
    return copy


@cache
def _fields_of(kind: Any) -> tuple[tuple[str, ...], Callable[[Any], Any]]:
    names = tuple(field.name for field in fields(kind))
    return names, attrgetter(*names)
