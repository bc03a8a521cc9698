"""These panels show who comes to the site, and who comes back."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from datetime import date, timedelta

from django.utils import timezone

from community.models import DayOfPeople
from community.visits import NEXT_WEEK
from frontend.dashboards.panels import Panel, X, cell
from frontend.dashboards.periods import periods
from gameplay.statistics.queries import Statistic, Sums

_DAYS_SHOWN = 365
_NOBODY = "Nobody has been counted yet."
_SHARES = {
    # Each total's name, and how many days must have ended for it to be whole.
    "back_next_day": ("Back the next day", 2),
    "back_next_week": ("Back after a week", NEXT_WEEK.stop),
    "finished_a_game": ("Finished a first game", 0),
}


def page() -> dict[str, object]:
    today = timezone.now().date()
    days = list(DayOfPeople.objects.filter(day__gt=today - timedelta(_DAYS_SHOWN)).order_by("day"))
    x_title, label = periods([one.day for one in days])
    latest = next((one for one in days if one.day == today), DayOfPeople())
    tiles = [
        {"title": "Active today", "cell": cell(_count(latest.active), "count")},
        {"title": "New today", "cell": cell(_count(latest.new), "count")},
    ] + [
        {
            "title": name,
            "cell": cell(_shares(days, total, lambda _: "").get(""), "rate", "newcomers"),
        }
        for total, (name, _) in _SHARES.items()
    ]

    def shares_panel(slug: str, title: str, note: str, *totals: str) -> Panel:
        series = {_SHARES[total][0]: _shares(days, total, label) for total in totals}
        return Panel(
            slug=slug,
            title=title,
            note=note,
            kind="lines",
            unit="rate",
            of="newcomers",
            x_title=x_title,
            series=series,
            empty="No day's newcomers can be counted yet.",
        )

    coming_back = shares_panel(
        "coming-back",
        "Newcomers who came back",
        "By the day on which they were new. After a week means 7 to 13 days later. A day is shown"
        " once its time is up.",
        "back_next_day",
        "back_next_week",
    )
    first_game = shares_panel(
        "first-game",
        "Newcomers who finished a game",
        "By the day on which they were new, however much later they finished it.",
        "finished_a_game",
    )
    return {"tiles": tiles, "panels": [_activity(days), coming_back, first_game]}


def _activity(days: Sequence[DayOfPeople]) -> Panel:
    return Panel(
        slug="active",
        title="People each day",
        note="Accounts and guests who opened a page, in UTC. Someone who only reads has no cookie,"
        " and is not counted. A guest who signs in counts as that account.",
        kind="lines",
        unit="count",
        of="people",
        x_title="Day",
        series={
            "Active": {one.day.isoformat(): _count(one.active) for one in days},
            "New": {one.day.isoformat(): _count(one.new) for one in days},
        },
        empty=_NOBODY,
    )


def _count(people: int) -> Statistic:
    return Statistic(people, people)


def _shares(
    days: Sequence[DayOfPeople], total: str, label: Callable[[date], X]
) -> dict[X, Statistic]:
    last_whole = timezone.now().date() - timedelta(_SHARES[total][1])
    sums = defaultdict[X, Sums](Sums)
    for one in days:
        if one.new and one.day <= last_whole:
            sums[label(one.day)] = sums[label(one.day)].plus(Sums(one.new, getattr(one, total)))
    return {x: part.rate() for x, part in sums.items()}
