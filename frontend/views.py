"""The first page, the lobby and the table."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from frontend.choosing.memory import remember_rules
from frontend.choosing.offer import Offer, offer_for
from frontend.leaving import leave_table
from frontend.names import NameForm
from frontend.new_game import NewGameForm, NewTableForm
from frontend.own_tables import OwnTable, own_tables
from frontend.throttle import NEW_TABLES
from frontend.visitors import known_player, player_or_new_guest
from gameplay.models import Player
from gameplay.tables import host, opening, phrases, store
from gameplay.tables.snapshot import Access, Snapshot

__all__ = ["OwnTable", "home", "leave", "lobby", "play", "table"]

_SHOW_RULES = "show_rules"
"""A page without scripts posts this to have its choices described, and starts no game."""


@never_cache
def home(request: HttpRequest) -> HttpResponse:
    offer = offer_for(request)
    return _home(request, NewGameForm.offering(offer.rules), offer)


def _home(request: HttpRequest, form: NewGameForm, offer: Offer | None = None) -> HttpResponse:
    own = next((table for table in own_tables(request) if not table.has_left), None)
    context = {"form": form, "offer": offer, "own": own}
    return render(request, "frontend/home.html", context, status=400 if form.errors else 200)


def play(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return redirect("home")
    form = NewGameForm(request.POST)
    if _SHOW_RULES in request.POST or not form.is_valid():
        return _home(request, form)
    return _open_table(request, _opener(request), form)


def _open_table(request: HttpRequest, player: Player, form: NewGameForm) -> HttpResponse:
    table_id = opening.open_table(player, form.setup())
    if form.names_rules():
        remember_rules(request, form.rules)
    return redirect("table", table_id)


def _opener(request: HttpRequest, nickname: str = "") -> Player:
    player = player_or_new_guest(request, nickname)
    NEW_TABLES.check(request)  # Nobody should give up a game and then be refused a new one.
    _make_room(request)
    NEW_TABLES.spend(request)
    return player


def _make_room(request: HttpRequest) -> None:
    """Leave the table that the visitor chose on being told that they are at too many."""
    table_id = request.POST.get("leave")
    if table_id and any(own.id == table_id for own in own_tables(request)):
        leave_table(request, table_id)


@never_cache
def lobby(request: HttpRequest) -> HttpResponse:
    name = _name_form(request)
    if request.method != "POST":
        offer = offer_for(request)
        return _lobby(request, NewTableForm.offering(offer.rules), name, offer)
    form, is_quick = NewTableForm(request.POST), "quick" in request.POST
    if _SHOW_RULES not in request.POST and name.is_valid() and (is_quick or form.is_valid()):
        player = _opener(request, name.cleaned_data["nickname"])
        if not is_quick:
            return _open_table(request, player, form)
        table_id, run = opening.quick_match(player)
        host.announce_from_page(run)
        return redirect("table", table_id)
    return _lobby(request, form, name)


def _lobby(
    request: HttpRequest, form: NewTableForm, name: NameForm, offer: Offer | None = None
) -> HttpResponse:
    context = {"form": form, "name": name, "offer": offer, "own_tables": own_tables(request)}
    status = 400 if form.errors or name.errors else 200
    return render(request, "frontend/lobby.html", context, status=status)


@never_cache
def table(request: HttpRequest, table_id: str) -> HttpResponse:
    found, player = store.load(table_id), known_player(request)
    if found is None:
        raise Http404
    if found.closed:
        return render(request, "frontend/closed.html", status=410)
    if found.seat_of(request.user.pk) is None:
        if found.setup.access == Access.ALONE:
            return render(request, "frontend/no_seat.html", status=403)
        is_undecided = found.has_room and "watch" not in request.GET
        if player is None or is_undecided or request.method == "POST":
            return _invitation(request, found)
    context = {
        "table": found,
        "setup": found.setup,
        "is_solo": found.setup.rules.variant == "solo",
        "link": request.build_absolute_uri(request.path),
        "phrases": phrases.PHRASES,
        "reactions": phrases.REACTIONS,
    }
    return render(request, "frontend/table.html", context)


def _invitation(request: HttpRequest, table: Snapshot) -> HttpResponse:
    """Ask the visitor whether to join or watch, and act on the answer that they post.

    A GET changes nothing, because chat programs fetch links to preview them.
    """
    name = _name_form(request)
    if not name.is_valid():
        names = [person.name for person in table.seated.values()]
        context = {"name": name, "names": names, "table": table, "setup": table.setup}
        return render(
            request, "frontend/invitation.html", context, status=400 if name.errors else 200
        )
    player = player_or_new_guest(request, name.cleaned_data["nickname"])
    if not table.has_room or "watch" in request.POST:
        return redirect(f"{request.path}?watch")
    _make_room(request)
    host.announce_from_page(opening.join(table.id, player))
    return redirect("table", table.id)


def _name_form(request: HttpRequest) -> NameForm:
    posted = request.POST if request.method == "POST" else None
    return NameForm(posted, initial={"nickname": getattr(request.user, "nickname", "")})


@require_POST
def leave(request: HttpRequest, table_id: str) -> HttpResponse:
    leave_table(request, table_id)
    return redirect("lobby")
