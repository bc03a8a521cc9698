"""The first page, and its Play button."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from frontend.choosing.memory import last_choices, remember_choices
from frontend.choosing.new_game import NewGameForm
from frontend.choosing.offer import Offer, offer_for
from frontend.tables.opening import SHOW_RULES, open_chosen_table, opener
from frontend.tables.own_tables import own_tables
from spades.rules import SHORT_GAME


@never_cache
def home(request: HttpRequest) -> HttpResponse:
    offer = offer_for(request, first_game=SHORT_GAME)
    return _home(request, NewGameForm.offering(offer.rules, last_choices(request)), offer)


def _home(request: HttpRequest, form: NewGameForm, offer: Offer | None = None) -> HttpResponse:
    own = next((table for table in own_tables(request) if not table.has_left), None)
    context = {"form": form, "offer": offer, "own": own}
    return render(request, "frontend/home/home.html", context, status=400 if form.errors else 200)


def play(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return redirect("home")
    form = NewGameForm(request.POST)
    if SHOW_RULES in request.POST or not form.is_valid():
        return _home(request, form)
    opened = open_chosen_table(request, opener(request), form)
    remember_choices(request, form.choices())
    return opened
