"""The flagged moves that an admin may see. Staff play too, so cards in play stay hidden."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Count, Exists, F, OuterRef, Q, QuerySet, Subquery, Sum
from django.db.models.functions import Coalesce
from django.utils import timezone

from gameplay.flags.weighing import weigh_flagged_move
from gameplay.models import Flag, FlaggedMove, StoredRound
from gameplay.work import queue

_QUEUED_AT_ONCE = 20


def open_to_staff() -> QuerySet[FlaggedMove]:
    """The flags whose round or day is over, costliest first, each with its number of `times`."""
    _show_those_over()
    return _shown().order_by(F("cost").desc(nulls_last=True), "-pk")


def _show_those_over() -> None:
    """Mark the flags whose round or day has ended, so that no later query need find that out."""
    is_stored = Exists(StoredRound.objects.filter(game=OuterRef("game"), number=OuterRef("round")))
    is_over = Q(game__abandoned_at__isnull=False) | Q(daily__day__lt=timezone.now().date())
    over = FlaggedMove.objects.filter(is_stored | is_over, is_shown=False)
    if over.exists():
        over.update(is_shown=True)


def kinds_shown() -> list[dict[str, Any]]:
    """Each `kind` with its `count` and its `total` cost, costliest first."""
    kinds = FlaggedMove.objects.filter(is_shown=True).values("kind")
    totals = kinds.annotate(count=Count("pk"), total=Sum("cost", default=0.0))
    return list(map(dict, totals.order_by("-total", "-count")))


def costliest_of(kind: str) -> QuerySet[FlaggedMove]:
    return _shown().filter(kind=kind).order_by("-cost", "-pk")


def _shown() -> QuerySet[FlaggedMove]:
    flags = Flag.objects.filter(move=OuterRef("pk")).values("move").annotate(times=Count("pk"))
    times = Coalesce(Subquery(flags.values("times")), 0)
    return FlaggedMove.objects.filter(is_shown=True).annotate(times=times)


def weigh_those_left() -> None:
    """Queue the moves whose search was lost to a restart or a full queue."""
    unweighed = FlaggedMove.objects.filter(kind="").values_list("pk", flat=True)
    for move_id in unweighed[:_QUEUED_AT_ONCE]:
        queue.when_free(weigh_flagged_move, move_id)


def as_cases(moves: QuerySet[FlaggedMove]) -> Iterator[dict[str, Any]]:
    """The moves that had a cost, in the form of tests/cases/positions.jsonl."""
    for move in moves.filter(cost__gt=0):
        accept = [int(one) if one.isdecimal() else one for one in move.better]
        yield {"kind": move.kind, "position": move.position, "accept": accept}
