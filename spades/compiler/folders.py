"""Where compiled code is kept from one run to the next. This module does not import Numba."""

import hashlib
import os
import shutil
from contextlib import suppress
from functools import cache
from pathlib import Path

from platformdirs import user_data_path

_ROOT = Path(__file__).parents[2]
_COMPILED_PACKAGES = (
    "spades",
    "bidding",
    *(f"gameplay/{package}" for package in ("bots", "turns", "arena", "paper", "training")),
)
_VERSIONS_KEPT = 4

_chosen_data_folder: list[Path] = []


def data_folder() -> Path:
    """The one folder that the project writes to: SPADES_DATA_DIR, or the user's data folder."""
    chosen = os.environ.get("SPADES_DATA_DIR")
    return Path(chosen).expanduser().absolute() if chosen else user_data_path("spadesweb")


def keep_code_in(folder: Path) -> None:
    """Use this data folder for the compiled code of modules that have yet to be imported."""
    _chosen_data_folder[:] = [folder]


def is_ours(source: str) -> bool:
    """Whether a change to this file would change `code_folder`."""
    return any(Path(source).is_relative_to(_ROOT / package) for package in _COMPILED_PACKAGES)


def code_folder() -> Path:
    """The folder that belongs to these exact sources. It need not exist yet.

    Numba alone would miss a change to a function that is called from another file.
    """
    parent = _chosen_data_folder[0] if _chosen_data_folder else data_folder()
    return parent / "compiled" / _digest_of_sources()


@cache
def _digest_of_sources() -> str:
    digest = hashlib.sha256()
    for package in _COMPILED_PACKAGES:
        for source in sorted((_ROOT / package).rglob("*.py")):
            digest.update(source.read_bytes())
    return digest.hexdigest()[:16]


@cache
def mark_as_used(folder: Path) -> None:
    """Create a code folder or note its use, and delete those that were used longest ago."""
    with suppress(OSError):
        folder.parents[1].mkdir(0o700, parents=True, exist_ok=True)
        folder.mkdir(0o700, parents=True, exist_ok=True)
        os.utime(folder)
        by_last_use = sorted(folder.parent.iterdir(), key=os.path.getmtime, reverse=True)
        for stale in by_last_use[_VERSIONS_KEPT:]:
            shutil.rmtree(stale, ignore_errors=True)
