"""A visitor's unfinished tables, as pages list them."""

from dataclasses import dataclass

from django.http import HttpRequest

from frontend.visitors import known_player
from gameplay.tables import opening
from gameplay.tables.snapshot import Snapshot
from spades.rules import Rules
from spades.seats import side_of


@dataclass(frozen=True)
class OwnTable:
    id: str
    rules: Rules
    others: list[str]
    has_left: bool = False
    round: int = 0
    """0 before the game starts."""
    us: int = 0
    them: int = 0


def own_tables(request: HttpRequest) -> list[OwnTable]:
    """The one most recently played at comes first."""
    player = known_player(request)
    tables = opening.unfinished_tables(player) if player else []
    return [_own_table(table, request.user.pk) for table in tables]


def _own_table(table: Snapshot, player_id: int | None) -> OwnTable:
    seat, rules = table.seat_of(player_id), table.setup.rules
    others = [person.name for at, person in table.seated.items() if at != seat]
    if table.state is None or seat is None:
        return OwnTable(table.id, rules, others)
    us, standing = side_of(rules, seat), table.state.round.standing
    scores = standing.scores[us], standing.best_besides(us)
    return OwnTable(table.id, rules, others, table.seated[seat].left, table.state.number, *scores)
