"""Reading the running totals back, for the games that a filter selects."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from math import sqrt
from typing import Any, NamedTuple

from django.db import models
from django.db.models.functions import TruncDate
from django.utils import timezone

from gameplay.arena.tally import Z_95, wilson_interval
from gameplay.models import Cohort, Count, Game
from gameplay.statistics.counter import bring_totals_up_to_date, rules_in_brief
from gameplay.statistics.measures import Mark, Measure, marks_of
from spades.rules import DEFAULT_VARIANT, Rules

ABANDONED_AFTER = timedelta(days=1)
"""An unfinished game counts as abandoned this long after its latest round, until it is resumed."""


class Statistic(NamedTuple):
    value: float
    n: int
    low: float | None = None
    """The lower end of the 95% interval. A plain count has none."""
    high: float | None = None


class Sums(NamedTuple):
    n: int = 0
    total: float = 0.0
    squares: float = 0.0

    def plus(self, other: "Sums") -> "Sums":
        return Sums(self.n + other.n, self.total + other.total, self.squares + other.squares)

    def rate(self) -> Statistic:
        return Statistic(self.total / self.n, self.n, *wilson_interval(round(self.total), self.n))

    def mean(self) -> Statistic:
        mean = self.total / self.n
        if self.n == 1:
            return Statistic(mean, 1)
        half = Z_95 * sqrt(max(self.squares / self.n - mean**2, 0) / (self.n - 1))
        return Statistic(mean, self.n, mean - half, mean + half)


class GameCount(NamedTuple):
    day: date
    curves_version: int
    state: str
    marks: Mark
    in_progress: bool
    games: int


@dataclass(frozen=True)
class Selection:
    source: str
    """There is always exactly one source and one variant, since their counts are never mixed."""
    variant: str = DEFAULT_VARIANT
    since: date | None = None
    until: date | None = None
    level: str = ""
    curves_version: int | None = None
    rules: str = ""

    def cohorts(self) -> models.QuerySet[Cohort]:
        bring_totals_up_to_date()
        return Cohort.objects.filter(
            **self._lookups(), **({"rules": self.rules} if self.rules else {})
        )

    def _lookups(self) -> dict[str, object]:
        lookups = {
            "source": self.source,
            "variant": self.variant,
            "day__gte": self.since,
            "day__lte": self.until,
            "level": self.level or None,
            "curves_version": self.curves_version,
        }
        return {lookup: value for lookup, value in lookups.items() if value is not None}

    def sums(self, measure: str, *by: str) -> dict[tuple[Any, ...], Sums]:
        """Total a measure over the selected games.

        Each key is the series, followed by the fields of `Count` that `by` names: by default, `x`.
        """
        bring_totals_up_to_date()
        keys = ("series", *(by or ["x"]))
        # As a join, SQLite reads the measure's rows in order instead of probing each cohort.
        chosen = {f"cohort__{lookup}": value for lookup, value in self._lookups().items()}
        counts = Count.objects.filter(measure=measure, **chosen)
        rows = (
            (counts.filter(cohort__rules=self.rules) if self.rules else counts)
            .values_list(*keys)
            .annotate(models.Sum("n"), models.Sum("total"), models.Sum("squares"))
            .order_by(*keys)
        )
        return {row[: len(keys)]: Sums(int(row[-3]), *row[-2:]) for row in rows if row[-3]}

    def games(self) -> Iterator[GameCount]:
        """Yield counts of the games of bots against guests that have at least one round played."""
        playing = self._in_progress()
        totals = self.sums(Measure.GAMES, "x", "cohort__day", "cohort__curves_version")
        for (state, marks, day, version), sums in totals.items():
            key = day, version, state, Mark(marks)
            yield GameCount(*key, in_progress=True, games=playing[key])
            yield GameCount(*key, in_progress=False, games=sums.n - playing[key])

    def _in_progress(self) -> dict[tuple[Any, ...], int]:
        recent = Game.objects.filter(winner=None, played_at__gte=timezone.now() - ABANDONED_AFTER)
        rows = (
            recent.filter(abandoned_at=None)
            .annotate(day=TruncDate("started_at"))
            .filter(**self._lookups())
            .values_list(
                "rules",
                "hints",
                "partner_level",
                "day",
                "curves_version",
                "state",
                "explored",
                "substituted",
            )
            .annotate(models.Count("pk"))
        )
        playing: dict[tuple[Any, ...], int] = defaultdict(int)
        for rules, hints, partner, *key, explored, substituted, games in rows:
            if self.rules in (
                "",
                rules_in_brief(Rules(**rules), hints=hints, partner_level=partner),
            ):
                playing[*key, marks_of(explored, substituted)] += games
        return playing
