"""Getting the database ready for a command, and saying plainly why it cannot be used."""

import fcntl
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection

from gameplay.system.private_files import make_data_folder

_MIGRATING = 0x5350414445
"""The key of the PostgreSQL advisory lock that is held while migrating."""


def is_postgres() -> bool:
    return connection.vendor == "postgresql"


def where_data_is() -> str:
    if is_postgres():
        return f"the PostgreSQL database {connection.settings_dict['NAME']}"
    return f"the database in {settings.DATA_DIR}"


def prepare_database() -> None:
    """Create or upgrade the database, under a lock: servers and workers often start together."""
    if not is_postgres():
        _check_sqlite()
    with reporting_failure(), _postgres_lock() if is_postgres() else _file_lock():
        call_command("migrate", verbosity=0, interactive=False, skip_checks=True)


@contextmanager
def reporting_failure() -> Iterator[None]:
    """Turn a failure to use the database into one line that names the variable to check."""
    try:
        yield
    except (OSError, DatabaseError) as error:
        why = " ".join(str(error).split())
        if is_postgres():
            raise CommandError(f"cannot use {where_data_is()}; check DATABASE_URL: {why}") from None
        raise CommandError(
            f"cannot keep data in {settings.DATA_DIR} ({why}); set SPADES_DATA_DIR to a folder"
            " that you can write to"
        ) from None


def _check_sqlite() -> None:
    oldest = connection.features.minimum_database_version
    assert oldest is not None
    if sqlite3.sqlite_version_info < oldest or not _sqlite_has_json():
        raise CommandError(
            f"this Python has SQLite {sqlite3.sqlite_version}, and the site needs"
            f" {oldest[0]}.{oldest[1]} or newer, with JSON; use another Python, or set"
            " DATABASE_URL to use PostgreSQL"
        )


def _sqlite_has_json() -> bool:
    with closing(sqlite3.connect(":memory:")) as scratch:
        try:
            scratch.execute("SELECT json_valid('{}')")
        except sqlite3.OperationalError:
            return False
    return True


def create_sqlite_file() -> None:
    """Create the SQLite file if there is none, readable only by its owner.

    SQLite gives its journals the same permissions.
    """
    make_data_folder(settings.DATA_DIR)
    file = Path(connection.settings_dict["NAME"])
    if not file.exists():
        file.touch(0o600)


@contextmanager
def _file_lock() -> Iterator[None]:
    create_sqlite_file()
    with (settings.DATA_DIR / "migrate.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


@contextmanager
def _postgres_lock() -> Iterator[None]:
    with postgres_connection() as holder:
        holder.execute("SELECT pg_advisory_lock(%s)", [_MIGRATING])
        yield


@contextmanager
def postgres_connection() -> Iterator[Any]:
    """Open a connection outside the pool, since the pool reports a failure only as a timeout."""
    from gameplay.system.postgres import TimedConnection  # noqa: PLC0415

    options = connection.get_connection_params()
    with connection.wrap_database_errors, TimedConnection.connect(**options, autocommit=True) as it:
        yield it
