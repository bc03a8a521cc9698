"""Keeping the stored record of a table's game. Call these inside the table's commit."""

import logging
import secrets

from django.utils import timezone

from bidding.models import LiveCurves
from gameplay import metrics, sql
from gameplay.models import Game, Participant
from gameplay.ratings import settle
from gameplay.round_record import RoundRecord
from gameplay.rounds.store import store_rounds
from gameplay.tables.snapshot import Snapshot

logger = logging.getLogger(__name__)


def begin(table: Snapshot) -> int:
    game = Game.under(
        table.setup.rules,
        label=f"table-{secrets.token_hex(6)}",
        level=table.setup.level,
        hints=table.setup.hints,
        curves_version=LiveCurves.get(table.setup.rules.variant).number,
    )
    game.save()
    Participant.objects.bulk_create(
        Participant(game=game, player_id=person.id, seat=seat)
        for seat, person in table.seated.items()
    )
    _report(game, "started")
    return game.pk


def add_round(table: Snapshot, record: RoundRecord) -> None:
    game = _game_of(table)
    store_rounds([(game, record)])
    if game.winner is not None:
        settle(game, record.round.standing_after)
        _report(game, "finished")


def abandon(table: Snapshot) -> None:
    assert table.state is not None
    game = _game_of(table)
    game.abandoned_at = timezone.now()
    game.save(update_fields=["abandoned_at"])
    settle(game, table.state.round.standing)
    _report(game, "abandoned")


def _game_of(table: Snapshot) -> Game:
    game = sql.find(Game, {"id": table.game_id})
    assert game is not None
    return game


def _report(game: Game, what: str) -> None:
    metrics.GAMES.labels(what).inc()
    logger.info("Game %s %s", game.pk, what)
