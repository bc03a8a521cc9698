"""Plain SQL for the few queries that are made all the time, as for every move.

The ORM takes several times longer to build these statements than the database does to run them.
"""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from functools import cache
from itertools import chain
from typing import Any, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import Model
from pydantic_core import to_json

Columns = Mapping[str, Any]
Row = TypeVar("Row", bound=Model)

_MOST_PARAMETERS = 999
"""The limit of SQLite before 3.32."""
_AS_THEY_ARE = frozenset({int, str, bool, bytes, type(None)})


def find(model: type[Row], where: Columns) -> Row | None:
    """Return a row that matches `where`, or None. Throughout this module, keys name columns."""
    return next(iter(find_all(model, where)), None)


def find_all(model: type[Row], where: Columns, *, locking: bool = False) -> list[Row]:
    """The rows that match. `locking` keeps others from changing them until the transaction ends."""
    database = connections[DEFAULT_DB_ALIAS]
    query, columns = _selecting(model, tuple(where), database.vendor)
    lock = " FOR NO KEY UPDATE" if locking and database.vendor == "postgresql" else ""
    with database.cursor() as cursor:
        cursor.execute(query + lock, [_adapted(value, database) for value in where.values()])
        found = cursor.fetchall()
    names = [column.target.attname for column, _ in columns]
    return [model.from_db(database.alias, names, _read(row, columns, database)) for row in found]


def add(row: Model) -> None:
    """Insert a new row whose key is its `id`, and set that. Its fields must all have values."""
    names = [field.attname for field in row._meta.concrete_fields if not field.primary_key]
    row.pk = create(type(row), {name: getattr(row, name) for name in names})


def save(row: Model, *columns: str) -> None:
    update(type(row), {"id": row.pk}, {column: getattr(row, column) for column in columns})


def id_of(model: type[Model], where: Columns) -> int | None:
    query = f"SELECT id FROM {model._meta.db_table} WHERE {_equal(where, ' AND ')}"  # noqa: S608
    return _first(query, where)


def has_any_up_to(model: type[Model], column: str, most: object) -> bool:
    query = f'SELECT 1 FROM {model._meta.db_table} WHERE "{column}" <= %s LIMIT 1'  # noqa: S608
    return bool(_first(query, {column: most}))


def create(model: type[Model], row: Columns) -> int:
    database = connections[DEFAULT_DB_ALIAS]
    values = [_adapted(value, database) for value in row.values()]
    statement = _inserting(model, tuple(row)).format(values=f"({', '.join(['%s'] * len(row))})")
    with database.cursor() as cursor:
        if database.vendor == "sqlite":  # It has RETURNING only from 3.35.
            cursor.execute(statement, values)
            return int(cursor.lastrowid)
        cursor.execute(f"{statement} RETURNING id", values)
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
        insert_values(_inserting(model, tuple(rows[0])), [tuple(row.values()) for row in rows])


def insert_values(statement: str, rows: Sequence[Sequence[Any]]) -> None:
    """Run an INSERT, which has `{values}` in place of its rows, in as few statements as may be.

    Between two statements the thread may wait for the interpreter, with the database locked.
    """
    width = len(rows[0]) if rows else 1
    places, at_once = f"({', '.join(['%s'] * width)})", _MOST_PARAMETERS // width
    with connections[DEFAULT_DB_ALIAS].cursor() as cursor:
        for start in range(0, len(rows), at_once):
            some = rows[start : start + at_once]
            values = ", ".join([places] * len(some))
            cursor.execute(statement.format(values=values), list(chain.from_iterable(some)))


def select(query: str, *values: object) -> list[tuple[Any, ...]]:
    """The rows as the database gives them, so JSON is still text."""
    database = connections[DEFAULT_DB_ALIAS]
    with database.cursor() as cursor:
        cursor.execute(query, [_adapted(value, database) for value in values])
        return list(cursor.fetchall())


def _first(query: str, values: Columns) -> int | None:
    return next((int(found) for (found,) in select(query, *values.values())), None)


@cache
def _selecting(
    model: type[Model], where: tuple[str, ...], _vendor: str
) -> tuple[str, list[tuple[Any, list[Any]]]]:
    """The query, and each column with the functions by which Django converts its values."""
    database, table = connections[DEFAULT_DB_ALIAS], model._meta.db_table
    columns: list[Any] = [field.get_col(table) for field in model._meta.concrete_fields]
    names = ", ".join(f'"{column.target.column}"' for column in columns)
    return f"SELECT {names} FROM {table} WHERE {_equal(where, ' AND ')}", [  # noqa: S608
        (column, database.ops.get_db_converters(column) + column.get_db_converters(database))
        for column in columns
    ]


def _read(row: Sequence[Any], columns: list[tuple[Any, list[Any]]], database: Any) -> list[Any]:
    values = list(row)
    for place, (column, converters) in enumerate(columns):
        for convert in converters:
            values[place] = convert(values[place], column, database)
    return values


@cache
def _updating(model: type[Model], where: tuple[str, ...], columns: tuple[str, ...]) -> str:
    changes, conditions = _equal(columns, ", "), _equal(where, " AND ")
    return f"UPDATE {model._meta.db_table} SET {changes} WHERE {conditions}"  # noqa: S608


@cache
def _inserting(model: type[Model], columns: tuple[str, ...]) -> str:
    names = ", ".join(f'"{name}"' for name in columns)
    return f"INSERT INTO {model._meta.db_table} ({names}) VALUES {{values}}"  # noqa: S608


def _equal(columns: Iterable[str], separator: str) -> str:
    return separator.join([f'"{column}" = %s' for column in columns])


def _adapted(value: Any, database: Any) -> Any:
    if type(value) in _AS_THEY_ARE:
        return value
    if isinstance(value, dict | list):
        return to_json(value).decode()
    return database.ops.adapt_datetimefield_value(value) if isinstance(value, datetime) else value
