"""Plain SQL for the few writes that every move or round makes.

The ORM takes several times longer to build these statements than the database does to run them.
"""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import Model
from pydantic_core import to_json

Columns = Mapping[str, Any]


def update(model: type[Model], where: Columns, values: Columns) -> bool:
    """Whether any row matched. Keys are the names of columns."""
    changes = ", ".join(f'"{column}" = %s' for column in values)
    conditions = " AND ".join(f'"{column}" = %s' for column in where)
    database = connections[DEFAULT_DB_ALIAS]
    with database.cursor() as cursor:
        cursor.execute(
            f"UPDATE {model._meta.db_table} SET {changes} WHERE {conditions}",  # noqa: S608
            [_adapted(value, database) for value in (*values.values(), *where.values())],
        )
        return bool(cursor.rowcount)


def insert(model: type[Model], rows: Sequence[Columns]) -> None:
    """Rows of numbers and text, all with the same keys in the same order."""
    if not rows:
        return
    columns, places = ", ".join(f'"{name}"' for name in rows[0]), ", ".join(["%s"] * len(rows[0]))
    with connections[DEFAULT_DB_ALIAS].cursor() as cursor:
        cursor.executemany(
            f"INSERT INTO {model._meta.db_table} ({columns}) VALUES ({places})",  # noqa: S608
            [tuple(row.values()) for row in rows],
        )


def _adapted(value: Any, database: Any) -> Any:
    if isinstance(value, dict):
        return to_json(value).decode()
    return database.ops.adapt_datetimefield_value(value) if isinstance(value, datetime) else value
