"""How servers and workers show that they are using the database, so that `restore` refuses."""

import fcntl
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import IO

from django.conf import settings
from django.core.management import CommandError
from django.db import connection

from gameplay.management.database import is_postgres, postgres_connection, reporting_failure
from gameplay.system.private_files import make_data_folder

_LABEL = "(spadesweb site)"
_SECONDS_FOR_CONNECTIONS_TO_END = 2
_IN_USE = "the site is running on this database; stop its servers and workers, then restore"


def claim_database() -> None:
    """Show, until this process ends, that it is using the database."""
    if is_postgres():
        from gameplay.system.postgres import TimedConnection  # noqa: PLC0415

        TimedConnection.label = _LABEL
        connection.close()
        connection.close_pool()  # type: ignore[attr-defined]  # Its connections have no label.
    else:
        with reporting_failure():
            fcntl.flock(_held_lock(), fcntl.LOCK_SH)


@contextmanager
def site_stopped() -> Iterator[None]:
    """Raise CommandError if a server or a worker is using the database."""
    if is_postgres():
        with reporting_failure():
            _check_connections()
        yield
        return
    with reporting_failure():
        lock = _open_lock()
    with lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise CommandError(_IN_USE) from None
        yield


def _check_connections() -> None:
    query = (
        "SELECT 1 FROM pg_stat_activity"
        " WHERE datname = current_database() AND application_name LIKE %s"
    )
    deadline = time.monotonic() + _SECONDS_FOR_CONNECTIONS_TO_END
    with postgres_connection() as database:
        while database.execute(query, [f"%{_LABEL}"]).fetchone():
            if time.monotonic() > deadline:
                raise CommandError(_IN_USE)
            time.sleep(0.1)


def _open_lock() -> IO[str]:
    make_data_folder(settings.DATA_DIR)
    lock: IO[str] = (settings.DATA_DIR / "site.lock").open("w")
    return lock


_held_lock = cache(_open_lock)
