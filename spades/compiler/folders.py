"""Where compiled code is kept from one run to the next. This module does not import Numba."""

import hashlib
import os
import re
import shutil
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

from platformdirs import user_data_path

_ROOT = Path(__file__).parents[2]
_PACKAGES = ("spades", "bidding", "gameplay")
_COMPILES = re.compile(rb"^@(compiled|brief|jitable|inlined|not_inlined)\b", re.MULTILINE)
_IMPORT = re.compile(rb"^from ([\w.]+) import (\([^)]*\)|.*)", re.MULTILINE)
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
    return Path(source) in _sources()


def code_folder() -> Path:
    """The folder that belongs to these exact sources. It need not exist yet.

    Numba alone would miss a change to a function that is called from another file.
    """
    parent = _chosen_data_folder[0] if _chosen_data_folder else data_folder()
    return parent / "compiled" / _digest_of_sources()


@cache
def _sources() -> dict[Path, bytes]:
    """The files that have compiled functions, and all that those import at their top."""
    texts = {path: path.read_bytes() for name in _PACKAGES for path in (_ROOT / name).rglob("*.py")}
    waiting, found = [path for path, text in texts.items() if _COMPILES.search(text)], {}
    while waiting:
        path = waiting.pop()
        if path in texts and path not in found:
            found[path] = texts[path]
            waiting += _imported_by(texts[path])
    return found


def _imported_by(text: bytes) -> Iterator[Path]:
    """The files that the imports may mean, since each name may be a module of its own."""
    for module, names in _IMPORT.findall(text):
        folder = _ROOT.joinpath(*module.decode().split("."))
        yield folder.with_suffix(".py")
        yield from (folder / f"{name}.py" for name in re.findall(r"\w+", names.decode()))


@cache
def _digest_of_sources() -> str:
    digest = hashlib.sha256()
    for _, text in sorted(_sources().items()):
        digest.update(text)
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
