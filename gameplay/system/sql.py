"""Plain SQL for the few queries that every move or round makes.

The ORM takes several times longer to build these statements than the database does to run them.
"""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from functools import cache
from typing import Any, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import Model
from pydantic_core import to_json

Columns = Mapping[str, Any]
Row = TypeVar("Row", bound=Model)


def find(model: type[Row], where: Columns) -> Row | None:
    """Return a row that matches `where`, or None. Throughout this module, keys name columns."""
    query = f"SELECT * FROM {model._meta.db_table} WHERE {_equal(where, ' AND ')}"  # noqa: S608
    return next(iter(model._default_manager.raw(query, list(where.values()))), None)


def id_of(model: type[Model], where: Columns) -> int | None:
    query = f"SELECT id FROM {model._meta.db_table} WHERE {_equal(where, ' AND ')}"  # noqa: S608
    return _first(query, where)


def create(model: type[Model], row: Columns) -> int:
    database = connections[DEFAULT_DB_ALIAS]
    values = [_adapted(value, database) for value in row.values()]
    with database.cursor() as cursor:
        if database.vendor == "sqlite":  # It has RETURNING only from 3.35.
            cursor.execute(_inserting(model, row), values)
            return int(cursor.lastrowid)
        cursor.execute(f"{_inserting(model, row)} RETURNING id", values)
        return int(cursor.fetchone()[0])


def update(model: type[Model], where: Columns, values: Columns) -> bool:
    """Set `values` in the rows that match `where`, and return whether any did."""
    database = connections[DEFAULT_DB_ALIAS]
    with database.cursor() as cursor:
        cursor.execute(
            _updating(model, tuple(where), tuple(values)),
            [_adapted(value, database) for value in (*values.values(), *where.values())],
        )
        return bool(cursor.rowcount)


def insert(model: type[Model], rows: Sequence[Columns]) -> None:
    """Insert rows of numbers and text. All must have the same keys in the same order."""
    if rows:
        with connections[DEFAULT_DB_ALIAS].cursor() as cursor:
            cursor.executemany(_inserting(model, rows[0]), [tuple(row.values()) for row in rows])


def _first(query: str, values: Columns) -> int | None:
    database = connections[DEFAULT_DB_ALIAS]
    with database.cursor() as cursor:
        cursor.execute(query, [_adapted(value, database) for value in values.values()])
        return next((int(found) for (found,) in cursor.fetchall()), None)


@cache
def _updating(model: type[Model], where: tuple[str, ...], columns: tuple[str, ...]) -> str:
    changes, conditions = _equal(columns, ", "), _equal(where, " AND ")
    return f"UPDATE {model._meta.db_table} SET {changes} WHERE {conditions}"  # noqa: S608


def _inserting(model: type[Model], row: Columns) -> str:
    columns, places = ", ".join(f'"{name}"' for name in row), ", ".join(["%s"] * len(row))
    return f"INSERT INTO {model._meta.db_table} ({columns}) VALUES ({places})"  # noqa: S608


def _equal(columns: Iterable[str], separator: str) -> str:
    return separator.join([f'"{column}" = %s' for column in columns])


def _adapted(value: Any, database: Any) -> Any:
    if isinstance(value, dict):
        return to_json(value).decode()
    return database.ops.adapt_datetimefield_value(value) if isinstance(value, datetime) else value
