import fcntl

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import DatabaseError


def prepare_database() -> None:
    """Make the data folder, and create or upgrade the database in it."""
    try:
        settings.DATA_DIR.mkdir(parents=True, exist_ok=True)
        with (settings.DATA_DIR / "migrate.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)  # A server and a worker often start together.
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
    except (OSError, DatabaseError) as error:
        raise CommandError(
            f"cannot keep data in {settings.DATA_DIR} ({error}); set SPADES_DATA_DIR to a folder"
            " that you can write to"
        ) from None
