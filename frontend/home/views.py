"""The first page, and its Play button."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache

from community.challenges import awaiting
from community.presence import friends_now
from frontend.accounts.visitors import known_player
from frontend.choosing.memory import last_choices, remember_choices
from frontend.choosing.new_game import NewGameForm
from frontend.choosing.offer import Offer, offer_for
from frontend.clubs.views import events_of
from frontend.tables.opening import SHOW_RULES, open_chosen_table, opener
from frontend.tables.own_tables import own_tables
from gameplay.daily.results import streak_of
from gameplay.models import Player
from spades.rules import SHORT_GAME

_FRIENDS_SHOWN = 4


@never_cache
def home(request: HttpRequest) -> HttpResponse:
    offer = offer_for(request, first_game=SHORT_GAME)
    return _home(request, NewGameForm.offering(offer.rules, last_choices(request)), offer)


def _home(request: HttpRequest, form: NewGameForm, offer: Offer | None = None) -> HttpResponse:
    tables = [table for table in own_tables(request) if not table.has_left]
    own, others = next(iter(tables), None), tables[1:]
    context: dict[str, Any] = {"form": form, "offer": offer, "own": own, "other_tables": others}
    if player := known_player(request):
        context |= _for_someone_returning(player)
    return render(request, "frontend/home/home.html", context, status=400 if form.errors else 200)


def _for_someone_returning(player: Player) -> dict[str, Any]:
    friends = [] if player.is_guest else friends_now(player)
    today = player.daily_attempts.filter(daily=timezone.now().date(), score__isnull=False)
    return {
        "streak": streak_of(player),
        "has_played_today": today.exists(),
        "events": [one for one in events_of(player) if not one.is_over][:_FRIENDS_SHOWN],
        "friends": friends[:_FRIENDS_SHOWN],
        "challenges": awaiting(player)[:_FRIENDS_SHOWN] if friends else (),
    }


def play(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return redirect("home")
    form = NewGameForm(request.POST)
    if SHOW_RULES in request.POST or not form.is_valid():
        return _home(request, form)
    opened = open_chosen_table(request, opener(request), form)
    remember_choices(request, form.choices())
    return opened
