"""Storing several tables' plain moves in one transaction, each unless its table has moved on."""

import sqlite3
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime
from functools import cache
from typing import Any, NamedTuple

from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction
from pydantic_core import to_json

from gameplay.models import Table
from gameplay.tables.snapshot import Snapshot

_TABLE = Table._meta.db_table
_IN_SQLITE = f"""
    UPDATE {_TABLE} SET version = version + 1, turn_version = ?, state = ?, moved_at = ? {{}}
    WHERE id = ? AND version = ?
"""  # noqa: S608
# Naming the deadline rewrites its index, even if its value stays.
_KEEPING_DEADLINE, _WITH_DEADLINE = _IN_SQLITE.format(""), _IN_SQLITE.format(", due_at = ?")
# A locked row is passed over, so it cannot hold up the others, and two servers cannot deadlock.
_IN_POSTGRES = f"""
    UPDATE {_TABLE} AS kept
    SET version = kept.version + 1, turn_version = new.turn_version, state = new.state,
        due_at = new.due_at, moved_at = %s
    FROM jsonb_to_recordset(%s::jsonb) AS new (
        place int, id text, version int, turn_version int, state jsonb, due_at timestamptz
    ), LATERAL (
        SELECT ctid FROM {_TABLE} WHERE id = new.id AND version = new.version
        FOR NO KEY UPDATE SKIP LOCKED
    ) AS unlocked
    WHERE kept.ctid = unlocked.ctid AND kept.version = new.version
    RETURNING new.place
"""  # noqa: S608


class Swap(NamedTuple):
    before: Snapshot
    after: Snapshot


def swap_all(swaps: Sequence[Swap]) -> list[bool]:
    """Commit the swaps, and return whether each was stored. This may wait for the database."""
    if connection.vendor == "sqlite":
        with transaction.atomic(), connection.wrap_database_errors:
            return _swap_in_sqlite(connection.connection, swaps)
    rows = [
        {
            "place": place,
            "id": before.id,
            "version": before.version,
            "turn_version": after.turn_version,
            "state": after.state and after.state.to_json(),
            "due_at": after.due_at,
        }
        for place, (before, after) in enumerate(swaps)
    ]
    with connection.cursor() as cursor:
        cursor.execute(_IN_POSTGRES, [datetime.now(UTC), to_json(rows).decode()])
        stored = {place for (place,) in cursor.fetchall()}
    return [place in stored for place in range(len(swaps))]


def swap_all_at_once(swaps: Sequence[Swap]) -> list[bool] | None:
    """Like `swap_all`, but it stores nothing and returns None where that would have to wait.

    SQLite commits in less time than a hand-over between threads takes, so the event loop does it.
    """
    with suppress(sqlite3.Error):  # `swap_all` will report it, unless it is only a lock.
        if database := _impatient_connection():
            if len(swaps) == 1:
                return _swap_in_sqlite(database, swaps)
            with database:
                database.execute("BEGIN IMMEDIATE")
                return _swap_in_sqlite(database, swaps)
    return None


@cache
def _impatient_connection() -> sqlite3.Connection | None:
    options = connections.settings[DEFAULT_DB_ALIAS]
    if "sqlite" not in options["ENGINE"]:
        return None
    database = sqlite3.connect(
        options["NAME"], timeout=0, isolation_level=None, check_same_thread=False
    )
    database.executescript(options["OPTIONS"]["init_command"])
    return database


def _swap_in_sqlite(database: Any, swaps: Sequence[Swap]) -> list[bool]:
    now, stored = _as_text(datetime.now(UTC)), []
    for before, after in swaps:
        state = to_json(after.state and after.state.to_json()).decode()
        deadline = () if after.due_at == before.due_at else (_as_text(after.due_at),)
        values = after.turn_version, state, now, *deadline, before.id, before.version
        done = database.execute(_WITH_DEADLINE if deadline else _KEEPING_DEADLINE, values)
        stored.append(done.rowcount == 1)
    return stored


def _as_text(moment: datetime | None) -> str | None:
    """A time in UTC, as Django writes it to SQLite."""
    return None if moment is None else moment.isoformat(" ").removesuffix("+00:00")
