"""Reporting a person, with the game and the talk that the reporter saw."""

from dataclasses import dataclass
from datetime import timedelta

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from community import talk
from community.models import Message, Report, ReportedLine
from gameplay.models import Game, Player
from gameplay.tables import store
from gameplay.tables.refusals import RefusedError

DAYS_KEPT = 180
"""How long a report stays once it has been handled."""


@dataclass(frozen=True)
class Evidence:
    game: Game | None
    lines: list[Message]
    place: str = ""
    """The name of the table, club or event."""


def evidence(reporter: Player, reported: Player, table_id: str = "") -> Evidence:
    """What a report would carry: the two people's messages, and one table's game and talk.

    That is the table named, if the reported person has sat or spoken there. Otherwise it is the
    latest game that the two played in, and the table at which the reporter last heard them.
    """
    theirs = Game.objects.filter(participants__player=reported).order_by("-pk")
    table = store.load(table_id) if table_id else None
    game = theirs.filter(at_table=table_id).first() if table else None
    is_there = table and (table.seat_of(reported.pk) is not None or table.opener == reported.pk)
    if not (game or is_there or (table and reported.messages.filter(table=table_id).exists())):
        game = theirs.filter(participants__player=reporter).first()
        at_table = _where_last_heard(reporter, reported) or (game and game.at_table_id)
        table = store.load(at_table) if at_table else None
    lines = talk.talk_between(reporter, reported)
    if table is None:
        return Evidence(game, lines)
    lines += talk.talk_heard_by(reporter, table, without_blocked=False)
    return Evidence(game, sorted(lines, key=lambda line: line.pk), table.setup.name)


def _where_last_heard(reporter: Player, reported: Player) -> str | None:
    was_there = Q(table__in=reporter.tables.all()) | Q(table__in=reporter.messages.values("table"))
    return (
        reported.messages.filter(was_there).order_by("-pk").values_list("table", flat=True).first()
    )


@transaction.atomic
def report(
    reporter: Player, reported: Player, reason: str, details: str, key: str, found: Evidence
) -> Report:
    """Store the report. One that is sent again with the same `key` is ignored."""
    if reporter == reported:
        raise RefusedError("illegal", "you cannot report yourself")
    fields = {
        "reporter": reporter,
        "reported": reported,
        "reason": reason,
        "details": details,
        "game": found.game,
        "names": {"person": reported.name, "place": found.place},
    }
    made, is_new = Report.objects.get_or_create(fields, key=f"{reporter.pk}:{key}")
    if is_new:
        ReportedLine.objects.bulk_create(
            ReportedLine(
                report=made,
                author=line.author,
                text=line.text,
                is_direct=line.receiver_id is not None,
                sent_at=line.sent_at,
            )
            for line in found.lines
        )
    return made


def mark_handled(reports: QuerySet[Report], moderator: Player) -> None:
    reports.filter(handled_at=None).update(handled_at=timezone.now(), handled_by=moderator)


def expired() -> QuerySet[Report]:
    return Report.objects.filter(handled_at__lt=timezone.now() - timedelta(DAYS_KEPT))
