"""Describe a visitor's unfinished tables for the pages that list them."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.http import HttpRequest
from django.utils import timezone
from django.utils.timesince import timesince

from frontend.accounts.visitors import known_player
from gameplay.models import Table
from gameplay.tables import opening
from gameplay.tables.snapshot import Setup, Snapshot
from spades.seats import side_of


@dataclass(frozen=True)
class OwnTable:
    id: str
    setup: Setup
    others: list[str]
    moved_at: datetime
    has_left: bool = False
    round: int = 0
    """The number of the round in play, or 0 before the game starts."""
    us: int = 0
    them: int = 0
    is_paused: bool = False
    kept_for: tuple[str, ...] = ()

    @property
    def leaving_ends_game(self) -> bool:
        """Whether a game is under way with no other person to carry it on."""
        return bool(self.round) and not self.others

    @property
    def last_played(self) -> str:
        """Say how long ago the table last changed, as in "3 hours ago"."""
        if timezone.now() - self.moved_at < timedelta(minutes=1):
            return "just now"
        return f"{timesince(self.moved_at, depth=1)} ago"


def own_tables(request: HttpRequest) -> list[OwnTable]:
    """List the visitor's unfinished tables, starting with the one most recently played at."""
    player = known_player(request)
    tables = opening.unfinished_tables(player) if player else []
    rows = Table.objects.filter(pk__in=[table.id for table in tables])
    moved_at = dict(rows.values_list("pk", "moved_at"))
    return [
        _own_table(one, request.user.pk, moved_at[one.id]) for one in tables if one.id in moved_at
    ]


def _own_table(table: Snapshot, player_id: int | None, moved_at: datetime) -> OwnTable:
    seat = table.seat_of(player_id)
    others = [person.name for at, person in table.seated.items() if at != seat]
    if table.state is None or seat is None:
        kept_for = tuple(one.name for one in table.kept_for.values())
        return OwnTable(table.id, table.setup, others, moved_at, kept_for=kept_for)
    side = side_of(table.setup.rules, seat)
    standing = table.state.round.standing
    return OwnTable(
        table.id,
        table.setup,
        others,
        moved_at,
        has_left=table.seated[seat].left,
        round=table.state.number,
        us=standing.scores[side],
        them=standing.best_besides(side),
        is_paused=table.is_paused,
    )
