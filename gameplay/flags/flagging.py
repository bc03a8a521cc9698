"""Taking a flag. Whether one is taken or refused depends only on what the whole table has seen."""

import json
from collections.abc import Mapping
from dataclasses import dataclass

from django.db import transaction

from gameplay.coach.moves import before_move, write_move
from gameplay.daily import deals
from gameplay.flags.weighing import weigh_flagged_move
from gameplay.models import DailyAttempt, DailyDeal, Flag, FlaggedMove, Game, Player
from gameplay.rounds.store import read_rounds
from gameplay.tables.shuffling import digest
from gameplay.tables.snapshot import Snapshot
from gameplay.work import queue
from spades.board import BLIND_NIL
from spades.errors import IllegalMoveError
from spades.formats import write_position
from spades.notation import SEAT_LETTERS, read_card
from spades.round import Round
from spades.seats import SEATS, SOUTH, Seat

_NO_SUCH_MOVE = "no bot has made that move"


@dataclass(frozen=True)
class SeenRound:
    """A round in which a move may be flagged. It is of a game or of a daily deal."""

    number: int
    played: Round
    bots: Mapping[Seat, str]
    """The level of each seat that a bot played throughout."""
    claimed_at: int | None = None
    game_id: int | None = None
    daily: DailyDeal | None = None


def round_at_table(table: Snapshot, number: int) -> SeenRound:
    """The round in play or an earlier one. Raises IllegalMoveError if there is no such round."""
    state = table.state
    if state is None or table.game_id is None:
        raise IllegalMoveError(_NO_SUCH_MOVE)
    if number != state.number or state.round.is_over:
        return round_of_game(Game.objects.get(pk=table.game_id), number)
    bots = {
        seat: table.level_of(seat) for seat in table.free_seats if seat not in state.substituted
    }
    return SeenRound(number, state.round, bots, game_id=table.game_id)


def round_of_game(game: Game, number: int) -> SeenRound:
    for _, record in read_rounds(game.rounds.filter(number=number)):
        people = [seat for seat in SEATS if record.note_of(seat).player_id]
        bots = {
            seat: game.level_of(seat, people)
            for seat in SEATS
            if seat not in people and not record.note_of(seat).substituted
        }
        return SeenRound(number, record.round, bots, record.claimed_at, game.pk)
    raise IllegalMoveError(_NO_SUCH_MOVE)


def round_of_attempt(attempt: DailyAttempt, number: int) -> SeenRound:
    if not 1 <= number <= len(attempt.moves):
        raise IllegalMoveError(_NO_SUCH_MOVE)
    bots = {seat: deals.level_at(seat) for seat in SEATS if seat != SOUTH}
    claimed_at = attempt.claims[number - 1] if number <= len(attempt.claims) else None
    played = deals.dealt(attempt.daily, number, attempt.moves[number - 1])
    return SeenRound(number, played, bots, claimed_at, daily=attempt.daily)


def flag(player: Player, seen: SeenRound, move: str) -> None:
    """Flag a card, or a seat's bid by its letter. Raises SpadesError if no bot made it."""
    before, made = before_move(seen.played, _index_of(seen, move))
    if before.turn not in seen.bots:
        raise IllegalMoveError(_NO_SUCH_MOVE)
    position = before.position(blind=before.is_bidding and made >= BLIND_NIL)
    line, written = write_position(position), write_move(position, made)
    fields = {
        "game_id": seen.game_id,
        "daily": seen.daily,
        "round": seen.number,
        "level": seen.bots[before.turn],
        "position": line,
        "move": written,
    }
    key = digest(json.dumps(fields, default=str, sort_keys=True))
    with transaction.atomic():
        flagged, _ = FlaggedMove.objects.get_or_create(fields, key=key)
        Flag.objects.get_or_create(move=flagged, player=player)
    queue.when_free(weigh_flagged_move, flagged.pk)


def _index_of(seen: SeenRound, move: str) -> int:
    played = seen.played
    if move.upper() in list(SEAT_LETTERS):
        order = played.bidders.index(SEAT_LETTERS.index(move.upper()))
        if order < len(played.bids):
            return order
    elif (card := read_card(move, played.rules.pack)) in played.plays[: seen.claimed_at]:
        return len(played.bids) + len(played.passes) + played.plays.index(card)
    raise IllegalMoveError(_NO_SUCH_MOVE)
