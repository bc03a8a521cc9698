"""A quick way to copy the frozen dataclasses that every move at a table renews."""

from dataclasses import fields
from functools import cache
from typing import Any, TypeVar

Frozen = TypeVar("Frozen")


def changed(original: Frozen, **values: object) -> Frozen:
    """A copy with these values, like `dataclasses.replace`, but with nothing checked.

    What the original has cached is left behind, unless it is among the values.
    """
    kind: Any = type(original)
    copy: Frozen = object.__new__(kind)
    old, new = vars(original), vars(copy)
    for name in _field_names(kind):
        new[name] = old[name]
    new.update(values)
    return copy


@cache
def _field_names(kind: Any) -> tuple[str, ...]:
    return tuple(field.name for field in fields(kind))
