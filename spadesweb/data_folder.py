"""The one folder that the site writes to: its database, secret key and compiled code."""

import hashlib
import os
import secrets
import shutil
import tempfile
from contextlib import suppress
from pathlib import Path

from platformdirs import user_data_path

from gameplay.private_files import make_data_folder

_ROOT = Path(__file__).parent.parent
_COMPILED_SOURCES = (
    "spades",
    "bidding",
    *(f"gameplay/{package}" for package in ("bots", "arena", "paper", "training")),
)
_COMPILED_VERSIONS_KEPT = 4


def data_folder() -> Path:
    chosen = os.environ.get("SPADES_DATA_DIR")
    return Path(chosen).expanduser().absolute() if chosen else user_data_path("spadesweb")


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
    """Point Numba, before it is imported, at a folder that belongs to these exact sources."""
    digest = hashlib.sha256(bytes(_ROOT))
    for package in _COMPILED_SOURCES:
        for source in sorted((_ROOT / package).rglob("*.py")):
            digest.update(source.read_bytes())
    cache = folder / "compiled" / digest.hexdigest()[:16]
    try:
        make_data_folder(folder)
        cache.mkdir(parents=True, exist_ok=True)
        os.utime(cache)
        by_last_use = sorted(cache.parent.iterdir(), key=os.path.getmtime, reverse=True)
    except OSError:
        os.environ.pop("NUMBA_CACHE_DIR", None)  # Slower to start, but it works.
        return
    os.environ["NUMBA_CACHE_DIR"] = str(cache)
    for stale in by_last_use[_COMPILED_VERSIONS_KEPT:]:
        shutil.rmtree(stale, ignore_errors=True)
