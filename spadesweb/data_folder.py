"""The one folder that the site writes to: its database, secret key and compiled code."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

from gameplay.system.private_files import make_data_folder
from spades.compiler.folders import data_folder, keep_code_in

__all__ = ["cache_compiled_code", "data_folder", "secret_key"]


def secret_key(folder: Path) -> str:
    path = folder / "secret_key"
    if not path.exists():
        make_data_folder(folder)
        # Linked into place whole, so that processes starting together agree on one key.
        with tempfile.NamedTemporaryFile("w", dir=folder) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(48))
            draft.flush()
            os.link(draft.name, path)
    return path.read_text().strip()


def cache_compiled_code(folder: Path) -> None:
    """Keep compiled code in this data folder. Call it before the engine is imported."""
    with suppress(OSError):  # Without the folder, code is compiled on each run.
        make_data_folder(folder)
    keep_code_in(folder)
