"""Tables in the database. A commit compares and swaps the version, in one short transaction."""

import secrets
from dataclasses import dataclass, replace

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from bidding.models import LiveCurves
from gameplay.models import Game, Player, StoredRound, Table
from gameplay.models.table import SEAT_FIELDS
from gameplay.rounds.record import RoundRecord
from gameplay.rounds.store import read_rounds, store_rounds
from gameplay.tables.moves import Run
from gameplay.tables.state import TableState
from spades.dealing import secret_deal
from spades.round import Round
from spades.rules import Rules, pack_rules
from spades.seats import SEATS, Seat


@dataclass(frozen=True)
class Snapshot:
    """A table at one version."""

    id: str
    version: int
    game_id: int
    level: str
    people: tuple[int | None, ...]
    """The id of the player in each seat, or None for a bot."""
    state: TableState

    def seat_of(self, player_id: int | None) -> Seat | None:
        if player_id is None or player_id not in self.people:
            return None
        return self.people.index(player_id)

    @property
    def bot_to_move(self) -> bool:
        return self.is_bots_turn(self.state)

    def is_bots_turn(self, state: TableState) -> bool:
        return state.turn is not None and self.people[state.turn] is None


def open_table(player: Player, rules: Rules, level: str) -> Table:
    """Seat the player South, with three bots, and deal."""
    hands = secret_deal(int(pack_rules(rules).deck))
    state = TableState(Round(dealer=secrets.choice(SEATS), hands=hands, rules=rules))
    with transaction.atomic():
        game = Game.objects.create(
            label=f"table-{secrets.token_hex(6)}",
            rules=rules.model_dump(),
            level=level,
            curves_version=LiveCurves.get().number,
        )
        return Table.objects.create(game=game, level=level, south=player, state=state.to_json())


def tables_of(player: Player) -> QuerySet[Table]:
    seated = Q(*((seat, player) for seat in SEAT_FIELDS), _connector=Q.OR)
    return Table.objects.filter(seated).order_by("-moved_at")


def load(table_id: str) -> Snapshot | None:
    table = Table.objects.filter(pk=table_id).first()
    return None if table is None else snapshot(table)


def snapshot(table: Table) -> Snapshot:
    state = TableState.from_json(table.state)
    return Snapshot(table.pk, table.version, table.game_id, table.level, table.people, state)


def finished_rounds(table: Snapshot) -> list[RoundRecord]:
    """Those finished at the snapshot's version, whatever has been stored since."""
    count = table.state.number - (not table.state.round.is_over)
    rounds = StoredRound.objects.filter(game=table.game_id, number__lte=count).order_by("number")
    return [record for _, record in read_rounds(rounds)]


def commit(table: Snapshot, run: Run) -> Snapshot | None:
    """Store the run, or return None if the table has moved on since the snapshot."""
    now, state = timezone.now(), run.state.to_json()
    with transaction.atomic():
        unmoved = Table.objects.filter(pk=table.id, version=table.version)
        if not unmoved.update(version=table.version + 1, state=state, moved_at=now):
            return None
        if run.finished:
            store_rounds([(Game.objects.get(pk=table.game_id), run.finished)])
    return replace(table, version=table.version + 1, state=run.state)
