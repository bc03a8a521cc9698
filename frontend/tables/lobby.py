"""The lobby's page, with its forms for a new table and a quick match."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from frontend.accounts.names import NameForm, name_form
from frontend.accounts.visitors import player_or_new_guest
from frontend.choosing.new_game import FIRST_AMONG_FRIENDS, NewTableForm
from frontend.choosing.offer import Offer, offer_for
from frontend.errors.throttle import NEW_TABLES
from frontend.tables.opening import SHOW_RULES, make_room, open_chosen_table, opener
from frontend.tables.own_tables import own_tables
from gameplay.models import Player
from gameplay.tables import host
from gameplay.tables.quick_match import quick_match, quick_match_near

_NEAR = "near"
"""A page with scripts posts this, since it can ask again while nearer ratings are looked for."""


@never_cache
def lobby(request: HttpRequest) -> HttpResponse:
    name = name_form(request)
    if request.method != "POST":
        offer = offer_for(request)
        return _lobby(request, NewTableForm.offering(offer.rules, FIRST_AMONG_FRIENDS), name, offer)
    form, is_quick = NewTableForm(request.POST), "quick" in request.POST
    if SHOW_RULES not in request.POST and name.is_valid() and (is_quick or form.is_valid()):
        nickname = name.cleaned_data["nickname"]
        if is_quick:
            return _quick_match(request, player_or_new_guest(request, nickname))
        return open_chosen_table(request, opener(request, nickname), form)
    return _lobby(request, form, name)


def _quick_match(request: HttpRequest, player: Player) -> HttpResponse:
    NEW_TABLES.check(request)
    make_room(request)
    seated = quick_match_near(player) if _NEAR in request.POST else quick_match(player)
    if seated is None:
        return render(request, "frontend/tables/looking.html")
    NEW_TABLES.spend(request)
    table_id, run = seated
    host.announce_from_page(run)
    return redirect("table", table_id)


def _lobby(
    request: HttpRequest, form: NewTableForm, name: NameForm, offer: Offer | None = None
) -> HttpResponse:
    context = {"form": form, "name": name, "offer": offer, "own_tables": own_tables(request)}
    status = 400 if form.errors or name.errors else 200
    return render(request, "frontend/tables/lobby.html", context, status=status)
