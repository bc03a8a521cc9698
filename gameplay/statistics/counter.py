"""Adding observations to the running totals."""

import json
import re
from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from functools import lru_cache
from typing import Any, NamedTuple

from django.db import transaction

from gameplay.models import Cohort, Count, Game, Uncounted
from gameplay.statistics.measures import Measurement
from gameplay.system import sql
from spades.rules import Rules

_ROUNDS_A_TRANSACTION = 200
# Django's bulk upsert can replace a value, but not add to it.
_ADD = f"""
    INSERT INTO {Count._meta.db_table} AS kept (measure, series, x, cohort_id, n, total, squares)
    VALUES {{values}}
    ON CONFLICT (measure, series, x, cohort_id) DO UPDATE SET n = kept.n + excluded.n,
        total = kept.total + excluded.total, squares = kept.squares + excluded.squares
"""  # noqa: S608


def rules_in_brief(rules: Rules, *, hints: bool, partner_level: str = "") -> str:
    partner = f", {partner_level.title()} partner" if partner_level else ""
    return rules.in_brief() + (", with hints" if hints else "") + partner


@lru_cache(maxsize=256)
def _brief(rules: str, hints: bool, partner_level: str) -> str:
    return rules_in_brief(Rules(**json.loads(rules)), hints=hints, partner_level=partner_level)


def partner_level_in(brief: str) -> str:
    """The `partner_level` that `rules_in_brief` was given."""
    named = re.search(r", (\w+) partner$", brief)
    return named[1].lower() if named else ""


class CohortKey(NamedTuple):
    source: str
    variant: str
    day: date
    level: str
    curves_version: int
    rules: str

    @classmethod
    def of(cls, game: Game) -> "CohortKey":
        day = game.started_at.date()
        rules = _brief(json.dumps(game.rules), game.hints, game.partner_level)
        return cls(game.source, game.variant, day, game.level, game.curves_version, rules)


class Counter:
    def __init__(self) -> None:
        self._cohorts: dict[CohortKey, int] = {}
        self._sums: dict[tuple[str, str, int, int], list[float]] = defaultdict(lambda: [0, 0, 0])

    def add(self, game: Game, observations: Iterable[Measurement]) -> None:
        key = CohortKey.of(game)
        if key not in self._cohorts:
            fields = key._asdict()
            known = sql.id_of(Cohort, fields)
            self._cohorts[key] = known or Cohort.objects.get_or_create(**fields)[0].pk
        cohort = self._cohorts[key]
        for measure, series, x, value, times in observations:
            sums = self._sums[str(measure), str(series), int(x), cohort]
            sums[0] += times
            sums[1] += times * value
            sums[2] += times * value * value

    def save(self) -> None:
        # Rows are always written in the same order, so that two transactions cannot deadlock.
        rows: list[Any] = [(*key, int(n), *rest) for key, (n, *rest) in sorted(self._sums.items())]
        sql.insert_values(_ADD, rows)


def count_later(game: Game, observations: Iterable[Measurement]) -> None:
    """Keep the observations for `count_some`. Call this in the transaction that they are about."""
    sql.create(Uncounted, {"game_id": game.pk, "measurements": list(observations)})


def count_some() -> bool:
    """Add some of the observations that wait to the totals, and return whether more may remain."""
    waiting = Uncounted.objects.order_by("pk").values_list("pk", "game", "measurements")
    if not (rows := list(waiting[:_ROUNDS_A_TRANSACTION])):
        return False
    counter, games = Counter(), Game.objects.in_bulk({game for _, game, _ in rows})
    for _, game, measurements in rows:
        if game in games:
            counter.add(games[game], measurements)
    with transaction.atomic():
        deleted, _ = Uncounted.objects.filter(pk__in=[pk for pk, _, _ in rows]).delete()
        if deleted == len(rows):
            counter.save()
        else:  # Another process has counted some of them.
            transaction.set_rollback(True)
    return deleted != len(rows) or len(rows) == _ROUNDS_A_TRANSACTION


def bring_totals_up_to_date() -> None:
    while count_some():
        pass
