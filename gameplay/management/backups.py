"""Making a consistent copy of the whole database while the site runs, and restoring one."""

import os
import shutil
import sqlite3
import subprocess
import tempfile
from contextlib import closing
from pathlib import Path

from django.core.management import CommandError
from django.db import connection

from gameplay.management.database import create_sqlite_file, is_postgres

_SIGNATURES = {"SQLite": b"SQLite format 3", "PostgreSQL": b"PGDMP"}


def back_up(path: Path) -> None:
    """Copy the database to `path`. A failure leaves any earlier file of that name as it was."""
    draft = path.with_name(f"{path.name}.part")
    draft.unlink(missing_ok=True)
    draft.touch(0o600)  # It holds password hashes and sessions.
    try:
        if is_postgres():
            _run_on_database("pg_dump", "--format=custom", f"--file={draft}")
        else:
            _copy_sqlite(connection.settings_dict["NAME"], draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def restore(path: Path) -> None:
    """Replace the database with the backup at `path`. A failure leaves the database as it was."""
    kind = "PostgreSQL" if is_postgres() else "SQLite"
    with path.open("rb") as file:
        if not file.read(16).startswith(_SIGNATURES[kind]):
            raise CommandError(f"{path} is not a backup of a {kind} database")
    if is_postgres():
        _restore_postgres(path)
    else:
        create_sqlite_file()
        _copy_sqlite(path, connection.settings_dict["NAME"])


def _restore_postgres(path: Path) -> None:
    """Drop the site's tables and run the backup, in one transaction.

    pg_restore alone would leave the tables that are newer than the backup, and the upgrade that
    follows could then not create them.
    """
    tables = ", ".join(
        map(connection.ops.quote_name, connection.introspection.django_table_names())
    )
    with tempfile.NamedTemporaryFile(suffix=".sql") as script:
        options = "--clean", "--if-exists", "--no-owner", "--no-acl"
        _run("pg_restore", *options, f"--file={script.name}", str(path.absolute()))
        _run_on_database(
            "psql",
            "--no-psqlrc",
            "--single-transaction",
            "--set=ON_ERROR_STOP=1",
            "--command=SET client_min_messages = error",
            f"--command=DROP TABLE IF EXISTS {tables} CASCADE",
            f"--file={script.name}",
        )


def _copy_sqlite(source: Path, target: Path) -> None:
    if not Path(source).exists():
        raise CommandError(f"there is no database at {source}; check SPADES_DATA_DIR")
    try:
        with closing(sqlite3.connect(source)) as old, closing(sqlite3.connect(target)) as new:
            if old.execute("PRAGMA quick_check").fetchone() != ("ok",):
                raise CommandError(f"{source} is damaged")
            old.execute("SELECT 1 FROM gameplay_game LIMIT 1")
            old.backup(new)
    except sqlite3.Error as error:
        raise CommandError(f"cannot copy {source}: {error}") from None


def _run_on_database(program: str, *arguments: str) -> None:
    """Run one of PostgreSQL's programs with all that DATABASE_URL says, such as `sslmode`."""
    from psycopg.conninfo import make_conninfo  # noqa: PLC0415
    from psycopg.pq import Conninfo  # noqa: PLC0415

    known = {option.keyword.decode() for option in Conninfo.get_defaults()}
    given = {
        name: value for name, value in connection.get_connection_params().items() if name in known
    }
    # Other users can read a program's arguments, but not its environment.
    secret = {"PGPASSWORD": str(given.pop("password"))} if "password" in given else {}
    _run(program, f"--dbname={make_conninfo(**given)}", *arguments, **secret)


def _run(program: str, *arguments: str, **variables: str) -> None:
    if not shutil.which(program):
        raise CommandError(f"{program} is not installed (apt install postgresql-client)")
    ended = subprocess.run(  # noqa: S603
        [program, *arguments],
        env=os.environ | variables,
        capture_output=True,
        text=True,
        check=False,
    )
    if ended.returncode:
        raise CommandError(" ".join(ended.stderr.split()))
