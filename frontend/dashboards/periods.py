from collections.abc import Callable, Collection
from datetime import date, timedelta

_MOST_DAYS = 62


def periods(days: Collection[date]) -> tuple[str, Callable[[date], str]]:
    """The axis's title, and each day's place on it: by day, or by week if there are many."""
    if not days or (max(days) - min(days)).days <= _MOST_DAYS:
        return "Day", date.isoformat
    return "Week of", lambda day: (day - timedelta(day.weekday())).isoformat()
