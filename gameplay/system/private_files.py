"""Keeping the data folder from other users of the machine. It holds sessions and every hand."""

from contextlib import suppress
from pathlib import Path

_OUR_FILES = ("db.sqlite3", "db.sqlite3-wal", "db.sqlite3-shm", "secret_key")
_OTHER_ENTRIES = ("compiled", "migrate.lock", "site.lock")


def make_data_folder(folder: Path) -> None:
    """Create the folder for its owner alone, or take others' access away if it exists.

    A folder that also holds other things keeps its own permissions, and only our files change.
    """
    folder.mkdir(0o700, parents=True, exist_ok=True)
    for name in _OUR_FILES:
        _keep_to_owner(folder / name)
    is_ours = all(entry.name in _OUR_FILES + _OTHER_ENTRIES for entry in folder.iterdir())
    if is_ours:
        _keep_to_owner(folder)


def _keep_to_owner(path: Path) -> None:
    with suppress(OSError):  # It does not exist yet, or it is not this user's to change.
        mode = path.stat().st_mode
        if mode & 0o077:
            path.chmod(mode & 0o700)
