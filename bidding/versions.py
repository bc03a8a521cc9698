"""Which curves and habits the site's bots play with. Each variant has its own."""

import time
from dataclasses import dataclass

from bidding.curves.model import NilModel, shipped_model
from bidding.habits.model import Habits
from bidding.models import CurveVersion, HabitVersion, LiveCurves
from spades.rules import DEFAULT_VARIANT, VARIANTS

SECONDS_FRESH = 5


@dataclass(frozen=True)
class Live:
    model: NilModel
    exploration_rate: float
    habits: Habits | None = None


def model_of(version: int, variant: str = DEFAULT_VARIANT) -> NilModel:
    if not version:
        return shipped_model(variant)
    return NilModel(CurveVersion.objects.get(pk=version, variant=variant).weights, version)


def habits_of(version: int, variant: str = DEFAULT_VARIANT) -> Habits | None:
    if not version:
        return None
    weights = HabitVersion.objects.get(pk=version, variant=variant).weights
    return Habits(weights, version) if weights else None


def read_live(
    variant: str = DEFAULT_VARIANT, known: NilModel | None = None, habits: Habits | None = None
) -> Live:
    """Read the variant's live model, exploration rate and habits from the database.

    If `known` or `habits` is still live it is reused, so that the bots built on it are kept.
    """
    row = LiveCurves.get(variant)
    model = known if known and known.version == row.number else model_of(row.number, variant)
    if not habits or habits.version != row.habits_number:
        habits = habits_of(row.habits_number, variant)
    return Live(model, row.exploration_rate, habits)


def pin(version: int, variant: str = DEFAULT_VARIANT) -> None:
    """Roll back or forward to a version, and stop the nightly job from replacing it."""
    LiveCurves.objects.update_or_create(
        pk=variant, defaults={"version_id": version or None, "pinned": True}
    )


def unpin(variant: str = DEFAULT_VARIANT) -> None:
    LiveCurves.objects.filter(pk=variant).update(pinned=False)


def pin_habits(version: int, variant: str = DEFAULT_VARIANT) -> None:
    LiveCurves.objects.update_or_create(
        pk=variant, defaults={"habits_id": version or None, "habits_pinned": True}
    )


def unpin_habits(variant: str = DEFAULT_VARIANT) -> None:
    LiveCurves.objects.filter(pk=variant).update(habits_pinned=False)


def explore_at(rate: float) -> None:
    """Set the exploration rate of every variant."""
    for variant in VARIANTS:
        LiveCurves.objects.update_or_create(pk=variant, defaults={"exploration_rate": rate})


class LiveCache:
    """Lets a server process follow promotions with no query on most moves."""

    def __init__(self) -> None:
        self._read: dict[str, tuple[Live, float]] = {}

    def get(self, variant: str = DEFAULT_VARIANT) -> Live:
        if live := self.fresh(variant):
            return live
        known, _ = self._read.get(variant, (None, 0.0))
        live = read_live(variant, known.model, known.habits) if known else read_live(variant)
        live = known if known and known == live else live  # Caches then find it by its identity.
        self._read[variant] = live, time.monotonic()
        return live

    def fresh(self, variant: str) -> Live | None:
        """What `get` would return, or None if it would have to ask the database."""
        live, read_at = self._read.get(variant, (None, 0.0))
        return live if time.monotonic() - read_at < SECONDS_FRESH else None
