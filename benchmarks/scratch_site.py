"""A site in a folder of its own, so that a benchmark never touches real data."""

import atexit
import os
import shutil
import tempfile
from pathlib import Path

import django

from spadesweb.data_folder import data_folder


def open_scratch_site(**variables: str) -> None:
    """Call this before importing any model."""
    folder, compiled = Path(tempfile.mkdtemp(prefix="spades-")), data_folder() / "compiled"
    atexit.register(shutil.rmtree, folder)
    if compiled.exists():
        (folder / "compiled").symlink_to(compiled)
    os.environ |= {"SPADES_DATA_DIR": str(folder), "DJANGO_SETTINGS_MODULE": "spadesweb.settings"}
    os.environ |= {"DATABASE_URL": "", "REDIS_URL": "", "SPADES_PROXIES": "", **variables}
    django.setup()

    from gameplay.management.database import prepare_database  # noqa: PLC0415

    prepare_database()
