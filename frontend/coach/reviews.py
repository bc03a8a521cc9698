"""Show a finished game with all hands open, to anyone who has its link."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from community.challenges import objection_to_challenging
from frontend.errors.refusals import as_sentence
from frontend.tables.bot_names import bots_for_scripts
from gameplay.coach import reviews
from gameplay.coach.analysis import Json
from gameplay.models import Game, Table
from gameplay.turns.round_record import RoundRecord
from gameplay.work.doing import BusyError
from spades.cards import HAND_SIZE
from spades.formats import by_side
from spades.notation import SEAT_LETTERS, write_side
from spades.round_format import write_round


def reviewed_game(key: str) -> Game:
    if game := reviews.reviewable(key):
        return game
    raise Http404


@never_cache
def review(request: HttpRequest, key: str) -> HttpResponse:
    game = reviewed_game(key)
    parts, records = list(game.participants.select_related("player")), reviews.records_of(game)
    own = next((part for part in parts if part.player_id == request.user.pk), None)
    standing = records[-1].round.standing_after
    data = {
        "people": {SEAT_LETTERS[part.seat]: part.player.name for part in parts},
        "own_seat": own and SEAT_LETTERS[own.seat],
        "winner": None if game.winner is None else write_side(game.rulebook, game.winner),
        "is_tied": game.winner is None and game.finished_at is not None,
        "ending": standing.ending(game.rulebook),
        "scores": by_side(standing.scores),
        "proof": game.proof,
        "rounds": list(map(round_for_scripts, records)),
    }
    level_of = partial(game.level_of, people=[part.seat for part in parts])
    link = request.build_absolute_uri(request.path)
    context = {
        "game": game,
        "data": data,
        "rules": game.rulebook,
        "analysis": reverse("analysis", args=[key]),
        "flag": reverse("review-flag", args=[key]),
        "link": link,
        "may_challenge": own and not objection_to_challenging(game),
        "key": key,
        "bots": bots_for_scripts(level_of),
    }
    return render(request, "frontend/coach/review.html", context)


def round_for_scripts(record: RoundRecord) -> dict[str, Any]:
    played = record.round
    return write_round("", record.number, played) | {
        "bidders": [SEAT_LETTERS[seat] for seat in played.bidders],
        "leader": SEAT_LETTERS[played.trick(0).leader],
        "takers": [SEAT_LETTERS[played.trick(n).winner or 0] for n in range(HAND_SIZE)],
        "misdeals": record.misdeals,
        "substituted": record.substituted,
    }


@never_cache
def analysis(request: HttpRequest, key: str) -> HttpResponse:
    return rounds_after(request, lambda: reviews.analysed_rounds(reviewed_game(key)))


def rounds_after(request: HttpRequest, analysed: Callable[[], list[list[Json]]]) -> HttpResponse:
    """Send the rounds analysed so far, skipping the first `after`, which the page already has."""
    after = request.GET.get("after", "0")
    if not re.fullmatch("[0-9]{1,6}", after):
        return JsonResponse({"error": "after should be a number of rounds"}, status=400)
    try:
        return JsonResponse({"rounds": analysed()[int(after) :]})
    except BusyError as busy:
        return JsonResponse({"error": as_sentence(busy)}, status=503, headers={"Retry-After": "5"})


def games_at(request: HttpRequest, table_id: str) -> QuerySet[Game]:
    """The table's games, the latest first, or just the one that the query names as its `game`."""
    on_it_now = Table.objects.filter(pk=table_id).values_list("game", flat=True).first()
    games = Game.objects.filter(Q(at_table=table_id) | Q(pk=on_it_now or 0)).order_by("-pk")
    if named := request.GET.get("game"):
        return games.filter(pk=named) if re.fullmatch("[0-9]{1,15}", named) else games.none()
    return games


@never_cache
def from_table(request: HttpRequest, table_id: str) -> HttpResponse:
    """Redirect to the review of the table's latest finished game, or of the one that is named."""
    for game in games_at(request, table_id)[:2]:
        if game.has_review:
            return redirect("review", reviews.key_of(game))
    raise Http404
