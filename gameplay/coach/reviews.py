"""Reviews: finding one by its link, and analysing it in the background.

A page that waits for one asks again and again, and whichever process is asked takes up the work
if nobody holds it. So a review needs no queue, and outlives the process that began it.
"""

import logging
import queue
import secrets
import threading
import time
from datetime import timedelta
from functools import cache, lru_cache

from django.db import connection
from django.db.models import Q
from django.utils import timezone

from bidding.curves.model import NilModel
from bidding.versions import model_of
from gameplay.coach.analysis import Analyst, Json
from gameplay.governor import governor
from gameplay.models import Game, Review
from gameplay.round_record import RoundRecord
from gameplay.rounds.store import read_rounds

logger = logging.getLogger(__name__)

_LEASE = timedelta(seconds=20)
_SECONDS_TO_PAUSE = 0.2
"""How long the analysis pauses after each decision, while the tables are busy."""
_MOST_WAITING = 100

_waiting: queue.Queue[int] = queue.Queue(_MOST_WAITING)
_queued: set[int] = set()


def key_of(game: Game) -> str:
    """The key in the link to a game's review. It holds the random label, so cannot be guessed."""
    return f"{game.pk}-{game.label.removeprefix('table-')}"


def reviewable(key: str) -> Game | None:
    number = key.partition("-")[0]
    if not (number.isascii() and number.isdecimal() and len(number) < 16):
        return None
    game = Game.objects.filter(pk=int(number), source=Game.Source.TABLE).first()
    matches = game is not None and secrets.compare_digest(key_of(game).encode(), key.encode())
    return game if matches and game and game.has_review else None


def records_of(game: Game) -> list[RoundRecord]:
    return [record for _, record in read_rounds(game.rounds.order_by("number"))]


def curves_of(game_id: int | None) -> NilModel:
    """The curves that were live when the game began. Its hints and its review both use them."""
    return _curves(*Game.objects.values_list("curves_version", "variant").get(pk=game_id or 0))


_curves = lru_cache(maxsize=16)(model_of)


def analysed_rounds(game: Game) -> list[list[Json]]:
    """Return the rounds analysed so far, and queue the game for analysis if more remain."""
    outdated = Review.objects.filter(game=game, edition__lt=Review.EDITION)
    if outdated.exists():
        outdated.update(edition=Review.EDITION, rounds=[], held_until=None)
    rounds = list(Review.objects.get_or_create(game=game)[0].rounds)
    if len(rounds) < game.rounds.count() and game.pk not in _queued and not _waiting.full():
        _queued.add(game.pk)
        _waiting.put(game.pk)
        _start_analyst()
    return rounds


@cache
def _start_analyst() -> None:
    threading.Thread(target=_work, name="reviews", daemon=True).start()


def _work() -> None:
    while True:
        game_id = _waiting.get()
        try:
            analyse(game_id)
        except Exception:
            logger.exception("Game %s could not be reviewed", game_id)
        finally:
            _queued.discard(game_id)
            connection.close()


def analyse(game_id: int) -> None:
    """Analyse and save the game a round at a time, for as long as this process holds the lease."""
    review = Review.objects.filter(pk=game_id)
    held_until = timezone.now() + _LEASE
    is_free = Q(held_until=None) | Q(held_until__lt=timezone.now())
    if not review.filter(is_free).update(held_until=held_until):
        return
    row = review.get()
    analyst = Analyst(curves_of(game_id))
    for record in records_of(row.game)[len(row.rounds) :]:
        row.rounds.append(_analyse_with_pauses(analyst, record))
        still_held = review.filter(held_until=held_until)
        held_until = timezone.now() + _LEASE
        if not still_held.update(rounds=row.rounds, held_until=held_until):
            return


def _analyse_with_pauses(analyst: Analyst, record: RoundRecord) -> list[Json]:
    moves = []
    started = time.thread_time()
    for move in analyst.moves(record):
        moves.append(move)
        governor.note_spare_work(time.thread_time() - started)
        started = time.thread_time()
        if "chance" in move and not governor.is_idle:
            time.sleep(_SECONDS_TO_PAUSE)
    return moves
