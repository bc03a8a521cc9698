from collections.abc import Callable, Collection
from datetime import date, timedelta

_MOST_DAYS = 62


def periods(days: Collection[date]) -> tuple[str, Callable[[date], str]]:
    """Return a time axis's title, and a function that gives a day's label on it.

    The axis goes by day, or by week if there are many days.
    """
    if not days or (max(days) - min(days)).days <= _MOST_DAYS:
        return "Day", date.isoformat
    return "Week of", lambda day: (day - timedelta(day.weekday())).isoformat()
