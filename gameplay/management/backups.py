"""A consistent copy of the whole database, made while the site runs, and its way back."""

import os
import shutil
import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path

from django.conf import settings
from django.core.management import CommandError
from django.db import connection

from gameplay.management.database import is_postgres

_SIGNATURES = {"SQLite": b"SQLite format 3", "PostgreSQL": b"PGDMP"}


def back_up(path: Path) -> None:
    """A failure leaves any earlier file of that name as it was."""
    draft = path.with_name(f"{path.name}.part")
    draft.touch(0o600)  # It holds password hashes and sessions.
    try:
        if is_postgres():
            _run("pg_dump", "--format=custom", f"--file={draft}")
        else:
            _copy_sqlite(connection.settings_dict["NAME"], draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def restore(path: Path) -> None:
    """All or nothing."""
    kind = "PostgreSQL" if is_postgres() else "SQLite"
    with path.open("rb") as file:
        if not file.read(16).startswith(_SIGNATURES[kind]):
            raise CommandError(f"{path} is not a backup of a {kind} database")
    if is_postgres():
        options = "--clean", "--if-exists", "--no-owner", "--no-acl", "--single-transaction"
        _run("pg_restore", *options, str(path.absolute()))
    else:
        settings.DATA_DIR.mkdir(parents=True, exist_ok=True)
        _copy_sqlite(path, connection.settings_dict["NAME"])


def _copy_sqlite(source: Path, target: Path) -> None:
    try:
        with closing(sqlite3.connect(source)) as old, closing(sqlite3.connect(target)) as new:
            if old.execute("PRAGMA quick_check").fetchone() != ("ok",):
                raise CommandError(f"{source} is damaged")
            old.execute("SELECT 1 FROM gameplay_game LIMIT 1")
            old.backup(new)
    except sqlite3.Error as error:
        raise CommandError(f"cannot copy {source}: {error}") from None


def _run(program: str, *arguments: str) -> None:
    if not shutil.which(program):
        raise CommandError(f"{program} is not installed (apt install postgresql-client)")
    database = connection.settings_dict
    variables = {f"PG{key}": str(database[key]) for key in ("HOST", "PORT", "USER", "PASSWORD")}
    ended = subprocess.run(  # noqa: S603
        [program, f"--dbname={database['NAME']}", *arguments],
        env=os.environ | {name: value for name, value in variables.items() if value},
        capture_output=True,
        text=True,
        check=False,
    )
    if ended.returncode:
        raise CommandError(" ".join(ended.stderr.split()))
