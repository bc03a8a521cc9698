"""Taking a person's word that a bot's move was bad. The answer never says more than "taken"."""

import re
from collections.abc import Callable
from datetime import date

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.http import require_POST

from frontend.accounts.visitors import player_or_new_guest
from frontend.coach.reviews import reviewed_game
from frontend.daily.views import own_attempt
from frontend.errors.refusals import as_sentence
from frontend.errors.throttle import FLAGS, FLAGS_FROM_A_NETWORK, TooOftenError
from gameplay.flags import flagging
from gameplay.tables import store
from spades.errors import MalformedError, SpadesError

_LONGEST_MOVE = 20


@require_POST
def at_table(request: HttpRequest, table_id: str) -> HttpResponse:
    table = store.load(table_id)
    if table is None or not table.admits(request.user.pk):
        raise Http404
    return _flag(request, lambda number: flagging.round_at_table(table, number))


@require_POST
def in_review(request: HttpRequest, key: str) -> HttpResponse:
    game = reviewed_game(key)
    return _flag(request, lambda number: flagging.round_of_game(game, number))


@require_POST
def in_daily_deal(request: HttpRequest, day: date) -> HttpResponse:
    if attempt := own_attempt(request, day):
        return _flag(request, lambda number: flagging.round_of_attempt(attempt, number))
    raise Http404


def _flag(request: HttpRequest, find_round: Callable[[int], flagging.SeenRound]) -> HttpResponse:
    number, move = (request.POST.get(name, "").strip() for name in ("round", "move"))
    try:
        if not re.fullmatch("[0-9]{1,6}", number) or not 0 < len(move) <= _LONGEST_MOVE:
            raise MalformedError("give a round's number, and a card or a bidder's seat as the move")
        player = player_or_new_guest(request)
        FLAGS.spend(request)
        FLAGS_FROM_A_NETWORK.spend(request)
        flagging.flag(player, find_round(int(number)), move)
    except SpadesError as error:
        return JsonResponse({"error": as_sentence(error)}, status=400)
    except TooOftenError as error:
        return JsonResponse(
            {"error": str(error)}, status=429, headers={"Retry-After": error.seconds}
        )
    return JsonResponse({"flagged": True})
