import fcntl
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection

_MIGRATING = 0x5350414445
"""The key of an advisory lock."""


def is_postgres() -> bool:
    return connection.vendor == "postgresql"


def where_data_is() -> str:
    if is_postgres():
        return f"the PostgreSQL database {connection.settings_dict['NAME']}"
    return f"the database in {settings.DATA_DIR}"


def prepare_database() -> None:
    """Create or upgrade the database. Servers and workers often start together, so in turn."""
    try:
        with _postgres_lock() if is_postgres() else _file_lock():
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
    except (OSError, DatabaseError) as error:
        why = " ".join(str(error).split())
        if is_postgres():
            raise CommandError(f"cannot use {where_data_is()}; check DATABASE_URL: {why}") from None
        raise CommandError(
            f"cannot keep data in {settings.DATA_DIR} ({why}); set SPADES_DATA_DIR to a folder"
            " that you can write to"
        ) from None


@contextmanager
def _file_lock() -> Iterator[None]:
    settings.DATA_DIR.mkdir(parents=True, exist_ok=True)
    with (settings.DATA_DIR / "migrate.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


@contextmanager
def _postgres_lock() -> Iterator[None]:
    """On a connection outside the pool, which would report a failure only as a timeout."""
    import psycopg  # noqa: PLC0415

    try:
        holder = psycopg.connect(**connection.get_connection_params(), autocommit=True)
    except psycopg.Error as error:
        raise DatabaseError(error) from None
    with holder:
        holder.execute("SELECT pg_advisory_lock(%s)", [_MIGRATING])
        yield
