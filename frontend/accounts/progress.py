"""A person's progress, as their own profile shows it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from gameplay.accounts import progress
from gameplay.bots.names import LEVELS
from gameplay.coach.accuracy import OWN
from gameplay.coach.reviews import key_of
from gameplay.models import Player

_WIDTH, _HEIGHT = 340, 80
_GAMES_A_POINT = 5
"""One game's accuracy is noisy, so each point of its line is of this many, up to that game."""


@dataclass(frozen=True)
class _Chart:
    title: str
    points: str
    top: str
    bottom: str
    first: str
    last: str


def _chart(
    title: str, values: Sequence[float], form: str, *, is_less_better: bool = False
) -> _Chart:
    """Better is always drawn higher."""
    top, bottom = (min(values), max(values)) if is_less_better else (max(values), min(values))
    heights = [(top - value) / (top - bottom) if top != bottom else 0.5 for value in values]
    points = (
        f"{_WIDTH * at / (len(values) - 1):.1f},{_HEIGHT * one:.1f}"
        for at, one in enumerate(heights)
    )
    return _Chart(title, " ".join(points), *map(form.format, (top, bottom, values[0], values[-1])))


def progress_of(player: Player) -> dict[str, Any]:
    ratings, accuracies = progress.ratings_of(player), progress.accuracies_of(player)
    charts = [_chart("Rating, game by game", ratings, "{}")] if len(ratings) > 1 else []
    for kind, games in accuracies.items():
        ends = range(1, len(games) + 1)
        means = [progress.overall(games[max(end - _GAMES_A_POINT, 0) : end]) for end in ends]
        if len(means) > 1:
            charts.append(_chart(f"Accuracy of {kind}", means, "{:.2%}", is_less_better=True))
    records = progress.records_by_kind(player)
    return {
        "charts": charts,
        "levels": LEVELS,
        "reviewed": max(map(len, accuracies.values()), default=0),
        "accuracy": {
            kind[:-1]: [f"{progress.overall(games, who):.2%}" for who in (OWN, *LEVELS)]
            for kind, games in accuracies.items()
        },
        "records": {
            title: wins
            for title, wins in (
                ("Against", records.by_level),
                ("With", records.by_partner),
                ("Variant", records.by_variant),
            )
            if wins
        },
        "games_counted": progress.GAMES_COUNTED,
        "milestones": [
            (one, one.game.has_review and key_of(one.game))
            for one in progress.milestones_of(player)
        ],
    }
