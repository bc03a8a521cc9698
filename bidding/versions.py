"""Which curves the site's bots bid with."""

import time
from dataclasses import dataclass

from bidding.curves.model import NilModel, shipped_model
from bidding.models import CurveVersion, LiveCurves

SECONDS_FRESH = 5


@dataclass(frozen=True)
class Live:
    model: NilModel
    exploration_rate: float


def model_of(version: int) -> NilModel:
    if not version:
        return shipped_model()
    return NilModel(CurveVersion.objects.get(pk=version).weights, version)


def read_live(known: NilModel | None = None) -> Live:
    """Returns `known` itself if it is still live, so that bots built on it are kept."""
    row = LiveCurves.get()
    model = known if known and known.version == row.number else model_of(row.number)
    return Live(model, row.exploration_rate)


def pin(version: int) -> None:
    """Roll back or forward to a version, and stop the nightly job from replacing it."""
    LiveCurves.objects.update_or_create(
        pk=1, defaults={"version_id": version or None, "pinned": True}
    )


def unpin() -> None:
    LiveCurves.objects.update(pinned=False)


class LiveCache:
    """Lets a server process follow promotions with no query on most moves."""

    def __init__(self) -> None:
        self._live: Live | None = None
        self._read_at = 0.0

    def get(self) -> Live:
        if self._live is None or time.monotonic() - self._read_at >= SECONDS_FRESH:
            self._live = read_live(self._live.model if self._live else None)
            self._read_at = time.monotonic()
        return self._live
