"""Opening a table from a page's form, and making room for it."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from frontend.accounts.visitors import player_or_new_guest
from frontend.choosing.memory import remember_rules
from frontend.choosing.new_game import NewGameForm
from frontend.errors.throttle import NEW_TABLES
from frontend.tables.leaving import leave_table
from frontend.tables.own_tables import own_tables
from gameplay.models import Player
from gameplay.tables import opening

SHOW_RULES = "show_rules"
"""A page without scripts posts this to have its choices described, and starts no game."""
_SHUFFLES = "shuffles"
"""A page with scripts posts this, since its table can add randomness before the first deal."""


def open_chosen_table(request: HttpRequest, player: Player, form: NewGameForm) -> HttpResponse:
    table_id = opening.open_table(
        player, form.setup(), waits_for_shuffle=_SHUFFLES in request.POST, is_awaited=True
    )
    if form.names_rules():
        remember_rules(request, form.rules)
    return redirect("table", table_id)


def opener(request: HttpRequest, nickname: str = "") -> Player:
    player = player_or_new_guest(request, nickname)
    NEW_TABLES.check(request)  # Nobody should give up a game and then be refused a new one.
    make_room(request)
    NEW_TABLES.spend(request)
    return player


def make_room(request: HttpRequest) -> None:
    """Leave the table that the visitor chose on being told that they are at too many."""
    table_id = request.POST.get("leave")
    if table_id and any(own.id == table_id for own in own_tables(request)):
        leave_table(request, table_id)
