"""The usual format, a game, and its stored record. Call these inside the table's commit."""

import logging
import secrets
from dataclasses import replace

from django.dispatch import Signal
from django.utils import timezone

from bidding.models import LiveCurves
from gameplay.models import Game, Participant, StoredRound, Table
from gameplay.rounds.store import read_rounds, store_rounds
from gameplay.statistics.ratings import settle
from gameplay.system import metrics, sql
from gameplay.tables.formats import Format
from gameplay.tables.leavers import note_leavers
from gameplay.tables.shuffling import Shuffle
from gameplay.tables.snapshot import Snapshot, Status
from gameplay.tables.state import TableState
from gameplay.turns.round_record import RoundRecord
from spades.seats import Side

logger = logging.getLogger(__name__)

game_finished = Signal()
"""It is sent with the `player_ids` of those who played, inside the table's commit."""


class GameFormat(Format):
    """A game has its own deals, ends by its rules, and counts for ratings and training."""

    source = Game.Source.TABLE

    def shuffles(self, table: Snapshot) -> tuple[Shuffle, Shuffle | None]:
        return table.next_shuffle or Shuffle.new(), Shuffle.new()

    def winner(self, state: TableState) -> Side | None:
        return state.winner

    def shows_seed(self, table: Snapshot) -> bool:
        return table.status in (Status.OVER, Status.CLOSED)

    def record(self, before: Snapshot, after: Snapshot, finished: RoundRecord | None) -> Snapshot:
        if after.state and after.game_id is None:
            after = replace(after, game_id=begin(after, self.source))
            sql.update(Table, {"id": after.id}, {"game_id": after.game_id})
        elif before.status == Status.PLAYING and not after.closed:
            change_seats(before, after)
        note_leavers(before, after)
        if finished:
            add_round(after, finished)
        if after.closed and before.status == Status.PLAYING:
            abandon(before)
        return after

    def finished_rounds(self, table: Snapshot, count: int) -> list[RoundRecord]:
        rounds = StoredRound.objects.filter(game=table.game_id, number__lte=count)
        return [record for _, record in read_rounds(rounds.order_by("number"))]


def begin(table: Snapshot, source: str = Game.Source.TABLE) -> int:
    game = Game.under(
        table.setup.rules,
        label=f"table-{secrets.token_hex(6)}",
        source=str(source),
        at_table_id=table.id,
        table_access=str(table.setup.access),
        level=table.setup.level,
        partner_level=table.setup.partner_level,
        shuffle=table.shuffle and table.shuffle.revealed(),
        hints=table.setup.hints,
        friendly=table.setup.friendly,
        curves_version=live_curves_version(table.setup.rules.variant),
    )
    sql.add(game)
    for seat, person in table.seated.items():
        sql.create(Participant, {"game_id": game.pk, "player_id": person.id, "seat": seat})
    _report(game, "started")
    return game.pk


def change_seats(before: Snapshot, after: Snapshot) -> None:
    """Record who has taken over a bot's seat, and who has been removed from theirs."""
    assert after.game_id is not None
    for seat in after.seated.keys() - before.seated.keys():
        Participant.objects.create(
            game_id=after.game_id, player_id=after.seated[seat].id, seat=seat
        )
    if freed := before.seated.keys() - after.seated.keys():
        Participant.objects.filter(game=after.game_id, seat__in=freed).delete()


def add_round(table: Snapshot, record: RoundRecord) -> None:
    game = _game_of(table)
    store_rounds([(game, record)], counts_later=True)
    if game.winner is not None:
        settle(game, record.round.standing_after)
        game_finished.send(None, player_ids=[one.id for one in table.seated.values()])
        _report(game, "finished")


def abandon(table: Snapshot) -> None:
    assert table.state is not None
    game = _game_of(table)
    game.abandoned_at = timezone.now()
    game.save(update_fields=["abandoned_at"])
    settle(game, table.state.round.standing)
    _report(game, "abandoned")


def live_curves_version(variant: str) -> int:
    live = sql.find(LiveCurves, {"variant": variant})
    return live.number if live else 0


def _game_of(table: Snapshot) -> Game:
    game = sql.find(Game, {"id": table.game_id})
    assert game is not None
    game.table_access = table.setup.access  # A game that an earlier release began lacks it.
    return game


def _report(game: Game, what: str) -> None:
    metrics.GAMES.labels(what).inc()
    logger.info("Game %s %s", game.pk, what)
