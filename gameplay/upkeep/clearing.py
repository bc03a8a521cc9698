"""Clearing what can be worked out again, or can no longer be reached.

docs/operations.md states this policy. Games, rounds and accounts are never cleared.
"""

import logging
import time
from collections.abc import Callable
from datetime import timedelta
from typing import Any, NamedTuple

from django.conf import settings
from django.contrib.sessions.models import Session
from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from gameplay.models import DailyAttempt, Game, Participant, Player, Review, StoredSeat, Table

logger = logging.getLogger(__name__)

_CLOSED_TABLES_STAY = timedelta(days=30)
_ANALYSES_STAY = timedelta(days=90)
_GUESTS_STAY = timedelta(seconds=settings.SESSION_COOKIE_AGE, days=7)
_ROWS_A_TURN = 500
_ROWS_AT_ONCE = 25
"""Each batch is a transaction, and on SQLite every move waits for that."""
_PAUSE_FACTOR = 4
"""So the database is free for the tables four fifths of the time."""

Rows = QuerySet[Any]


class _Kind(NamedTuple):
    due: Callable[[], Rows]
    clear: Callable[[Rows], object] = QuerySet.delete


def _expired_sessions() -> Rows:
    return Session.objects.filter(expire_date__lt=timezone.now())


def _closed_tables() -> Rows:
    long_ago = timezone.now() - _CLOSED_TABLES_STAY
    return Table.objects.filter(status=Table.Status.CLOSED, moved_at__lt=long_ago)


def _delete_tables(tables: Rows) -> None:
    """Each game first takes what it needs of its table. An old one may lack even the id."""
    for table_id, game_id, access in tables.values_list("pk", "game", "access"):
        games = Game.objects.filter(Q(at_table=table_id) | Q(pk=game_id or 0))
        games.update(at_table=table_id, table_access=access)
    tables.delete()


def _idle_guests() -> Rows:
    """Those whose cookie has expired, and whom no round, ranking or other person's game names."""
    guest = OuterRef("pk")
    in_their_games = Participant.objects.filter(game__participants__player=guest)
    return Player.objects.filter(
        ~Exists(StoredSeat.objects.filter(player=guest)),
        ~Exists(DailyAttempt.objects.filter(player=guest, score__isnull=False)),
        ~Exists(in_their_games.filter(Q(player__lt=guest) | Q(player__gt=guest))),
        ~Exists(Table.objects.filter(players=guest).exclude(status=Table.Status.CLOSED)),
        is_guest=True,
        seen_at__lt=timezone.now() - _GUESTS_STAY,
    )


def _old_reviews() -> Rows:
    return Review.objects.filter(begun_at__lt=timezone.now() - _ANALYSES_STAY)


def _old_daily_analyses() -> Rows:
    old = DailyAttempt.objects.filter(started_at__lt=timezone.now() - _ANALYSES_STAY)
    return old.filter(~Q(analysis=[]) | Q(partings__isnull=False))


_KINDS = {
    "expired sessions": _Kind(_expired_sessions),
    "closed tables": _Kind(_closed_tables, _delete_tables),
    "idle guests": _Kind(_idle_guests),
    "reviews": _Kind(_old_reviews),
    "daily analyses": _Kind(
        _old_daily_analyses, lambda old: old.update(analysis=[], partings=None)
    ),
}


def also_clear(name: str, due: Callable[[], Rows]) -> None:
    """Have the rows that `due` gives deleted too. An app above this one calls this when ready."""
    _KINDS[name] = _Kind(due)


def clear_out() -> dict[str, int]:
    """Clear all that is due, and return how many of each kind that was."""
    return {name: _clear(kind) for name, kind in _KINDS.items()}


def clear_some() -> bool:
    """Clear some of what is due, and return whether more may remain."""
    counts = {name: _clear(kind, _ROWS_A_TURN) for name, kind in _KINDS.items()}
    if cleared := [f"{count:,} {name}" for name, count in counts.items() if count]:
        logger.info("Cleared %s", ", ".join(cleared))
    return _ROWS_A_TURN in counts.values()


def _clear(kind: _Kind, most: int | None = None) -> int:
    ids = list(kind.due().values_list("pk", flat=True)[:most])
    for start in range(0, len(ids), _ROWS_AT_ONCE):
        started = time.monotonic()
        with transaction.atomic():  # Each row is looked at again, in case it has been used since.
            kind.clear(kind.due().filter(pk__in=ids[start : start + _ROWS_AT_ONCE]))
        time.sleep(_PAUSE_FACTOR * (time.monotonic() - started))
    return len(ids)
