"""Reviews: finding one by its link, and analysing it in the background.

A page that waits for one asks again and again, and whichever process is asked takes up the work
if nobody holds it. So a review outlives the process that began it.
"""

import secrets
from collections.abc import Iterator
from datetime import timedelta
from functools import lru_cache

from django.db.models import Q
from django.utils import timezone

from bidding.curves.model import NilModel
from bidding.versions import model_of
from gameplay.coach.accuracy import accuracy_of
from gameplay.coach.analysis import Analyst, Json
from gameplay.models import Game, Participant, Review, StoredSeat
from gameplay.rounds.store import read_rounds
from gameplay.turns.round_record import RoundRecord
from gameplay.work import queue
from spades.notation import SEAT_LETTERS

_LEASE = timedelta(seconds=20)
_OLDEST_READABLE = 1
"""The first edition whose analysis the review's page can still show."""


def key_of(game: Game) -> str:
    """The key in the link to a game's review. It holds the random label, so cannot be guessed."""
    return f"{game.pk}-{game.label.removeprefix('table-')}"


def reviewable(key: str) -> Game | None:
    number = key.partition("-")[0]
    if not (number.isascii() and number.isdecimal() and len(number) < 16):
        return None
    at_tables = Game.Source.TABLE, Game.Source.REPLAYED
    game = Game.objects.filter(pk=int(number), source__in=at_tables).first()
    matches = game is not None and secrets.compare_digest(key_of(game).encode(), key.encode())
    return game if matches and game and game.has_review else None


def records_of(game: Game) -> list[RoundRecord]:
    return [record for _, record in read_rounds(game.rounds.order_by("number"))]


def curves_of(game_id: int | None) -> NilModel:
    """The curves that were live when the game began. Its hints and its review both use them."""
    return _curves(*Game.objects.values_list("curves_version", "variant").get(pk=game_id or 0))


_curves = lru_cache(maxsize=16)(model_of)


def analysed_rounds(game: Game, *, is_awaited: bool = True) -> list[list[Json]]:
    """Return the rounds analysed so far, and queue the game for analysis if more remain.

    An older coach's analysis is given one last time, so that whoever opens it need not wait.
    Raises BusyError if the analysis `is_awaited` and the queue is full.
    """
    outdated = Review.objects.filter(game=game, edition__lt=Review.EDITION)
    former = outdated.filter(edition__gte=_OLDEST_READABLE).values_list("rounds", flat=True).first()
    if outdated.exists():
        outdated.update(edition=Review.EDITION, rounds=[], held_until=None)
    rounds = list(Review.objects.get_or_create(game=game)[0].rounds)
    if len(rounds) < game.rounds.count():
        (queue.for_a_page if is_awaited else queue.when_free)(_analyse_a_round, game.pk)
    return list(former) if former and len(former) == game.rounds.count() else rounds


def ready_rounds(game: Game) -> list[list[Json]] | None:
    """The whole analysis, or None if it has yet to be made. This never has it made."""
    review = Review.objects.filter(game=game, edition=Review.EDITION).first()
    return list(review.rounds) if review and len(review.rounds) == game.rounds.count() else None


def analyse(game_id: int) -> None:
    """Analyse and save the rest of the game, unless another process takes it over."""
    queue.to_the_end(_analyse_a_round, game_id)


def _analyse_a_round(game_id: int) -> bool:
    """Save the next round's analysis, unless another process holds it. Return if more remain."""
    review = Review.objects.filter(pk=game_id)
    held_until = timezone.now() + _LEASE
    is_free = Q(held_until=None) | Q(held_until__lt=timezone.now())
    if not review.filter(is_free).update(held_until=held_until):
        return False
    row = review.get()
    left = list(read_rounds(row.game.rounds.order_by("number")[len(row.rounds) :][:2]))
    if left:
        row.rounds.append(list(Analyst(curves_of(game_id)).moves(left[0][1])))
    is_saved = review.filter(held_until=held_until).update(rounds=row.rounds, held_until=None)
    if is_saved and len(left) == 1:
        _keep_accuracy(row.game, row.rounds)
    return bool(is_saved) and len(left) > 1


def _keep_accuracy(game: Game, rounds: list[list[Json]]) -> None:
    """It is kept with each person's part, since a review is cleared away in time."""
    for part in game.participants.all():
        accuracy = accuracy_of(move for _, move in own_moves(part, rounds))
        Participant.objects.filter(pk=part.pk).update(accuracy=accuracy or None)


def own_moves(part: Participant, rounds: list[list[Json]]) -> Iterator[tuple[int, Json]]:
    """The person's moves in the rounds that they played alone, each with its place in the game."""
    seats = StoredSeat.objects.filter(round__game=part.game_id, seat=part.seat)
    seat, start = SEAT_LETTERS[part.seat], 0
    for moves, one in zip(rounds, seats.order_by("round__number"), strict=True):
        if one.player_id == part.player_id and not one.substituted:
            yield from (made for made in enumerate(moves, start) if made[1]["seat"] == seat)
        start += len(moves)
