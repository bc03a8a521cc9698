"""The flagged moves that an admin may see. Staff play too, so cards in play stay hidden."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Count, Exists, F, OuterRef, Q, QuerySet
from django.utils import timezone

from gameplay.coach import background
from gameplay.flags.weighing import weigh_flagged_move
from gameplay.models import FlaggedMove, StoredRound

_QUEUED_AT_ONCE = 20


def open_to_staff() -> QuerySet[FlaggedMove]:
    """The flags whose round or day is over, costliest first, each with its number of `times`."""
    is_stored = Exists(StoredRound.objects.filter(game=OuterRef("game"), number=OuterRef("round")))
    is_over = Q(game__abandoned_at__isnull=False) | Q(daily__day__lt=timezone.now().date())
    moves = FlaggedMove.objects.filter(is_stored | is_over).annotate(times=Count("flags"))
    return moves.order_by(F("cost").desc(nulls_last=True), "-pk")


def weigh_those_left() -> None:
    """Queue the moves whose search was lost to a restart or a full queue."""
    unweighed = FlaggedMove.objects.filter(kind="").values_list("pk", flat=True)
    for move_id in unweighed[:_QUEUED_AT_ONCE]:
        background.later(weigh_flagged_move, move_id)


def as_cases(moves: QuerySet[FlaggedMove]) -> Iterator[dict[str, Any]]:
    """The moves that had a cost, in the form of tests/cases/positions.jsonl."""
    for move in moves.filter(cost__gt=0):
        accept = [int(one) if one.isdecimal() else one for one in move.better]
        yield {"kind": move.kind, "position": move.position, "accept": accept}
