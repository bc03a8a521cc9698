"""The first page, the lobby and the table."""

from collections.abc import Iterable

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from frontend.bot_names import bot_name, bots_for_scripts
from frontend.choosing.memory import last_choices, remember_choices, remember_rules
from frontend.choosing.offer import Offer, offer_for
from frontend.coach.reviews import games_at
from frontend.leaving import leave_table
from frontend.names import NameForm
from frontend.new_game import NewGameForm, NewTableForm
from frontend.own_tables import OwnTable, own_tables
from frontend.throttle import NEW_TABLES
from frontend.visitors import known_player, player_or_new_guest
from gameplay.models import Participant, Player
from gameplay.tables import host, opening, phrases, store
from gameplay.tables.snapshot import Access, Snapshot
from spades.board import bid_nil
from spades.notation import SEAT_LETTERS
from spades.rules import SHORT_GAME
from spades.seats import Seat, partner_of

__all__ = ["OwnTable", "home", "leave", "lobby", "play", "result", "table"]

_SHOW_RULES = "show_rules"
"""A page without scripts posts this to have its choices described, and starts no game."""
_SHUFFLES = "shuffles"
"""A page with scripts posts this, since its table can add randomness before the first deal."""


@never_cache
def home(request: HttpRequest) -> HttpResponse:
    offer = offer_for(request, first_game=SHORT_GAME)
    return _home(request, NewGameForm.offering(offer.rules, last_choices(request)), offer)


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
    opened = _open_table(request, _opener(request), form)
    remember_choices(request, form.choices())
    return opened


def _open_table(request: HttpRequest, player: Player, form: NewGameForm) -> HttpResponse:
    table_id = opening.open_table(
        player, form.setup(), waits_for_shuffle=_SHUFFLES in request.POST, is_awaited=True
    )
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
        has_news = found.has_seat_for(request.user.pk) or request.user.pk in found.removed
        is_undecided = has_news and "watch" not in request.GET
        if player is None or is_undecided or request.method == "POST":
            return _invitation(request, found)
    context = {
        "table": found,
        "setup": found.setup,
        "is_removed": request.user.pk in found.removed,
        "is_solo": found.setup.rules.variant == "solo",
        "bots": bots_for_scripts(found.level_of),
        "link": request.build_absolute_uri(request.path),
        "phrases": phrases.PHRASES,
        "reactions": phrases.REACTIONS,
    }
    return render(request, "frontend/table.html", context)


def _invitation(request: HttpRequest, table: Snapshot) -> HttpResponse:
    """Ask the visitor whether to join or watch, and act on the answer that they post.

    A GET changes nothing, because chat programs fetch links to preview them.
    """
    names = [person.name for person in table.seated.values()]
    name = _name_form(request, seated=() if "watch" in request.POST else names)
    has_seat = table.has_seat_for(request.user.pk)
    if not name.is_valid():
        context = {
            "name": name,
            "names": names,
            "table": table,
            "setup": table.setup,
            "has_seat": has_seat,
            "is_removed": request.user.pk in table.removed,
            "bots_seats": _bots_seats(table) if has_seat and table.takes_latecomers else {},
        }
        return render(
            request, "frontend/invitation.html", context, status=400 if name.errors else 200
        )
    player = player_or_new_guest(request, name.cleaned_data["nickname"])
    chosen = request.POST.get("seat")
    seat = SEAT_LETTERS.index(chosen) if chosen in SEAT_LETTERS else None
    if not has_seat or "watch" in request.POST or (table.takes_latecomers and seat is None):
        return redirect(f"{request.path}?watch")
    _make_room(request)
    host.announce_from_page(opening.join(table.id, player, seat, is_awaited=True))
    return redirect("table", table.id)


def _bots_seats(table: Snapshot) -> dict[str, tuple[str, str, bool]]:
    """For each bot's seat: its name, its partner's if it has one, and whether it is on a nil."""
    assert table.state is not None
    board = table.state.round.board

    def name_at(seat: Seat) -> str:
        person = table.people[seat]
        return person.name if person else bot_name(table.level_of(seat), seat)

    is_solo = table.setup.rules.variant == "solo"
    return {
        SEAT_LETTERS[seat]: (
            name_at(seat),
            "" if is_solo else name_at(partner_of(seat)),
            bool(bid_nil(board, seat)),
        )
        for seat in table.free_seats
    }


def _name_form(request: HttpRequest, seated: Iterable[str] = ()) -> NameForm:
    player = known_player(request)
    # An account has its name already, whatever a page from before its sign-in may post.
    posted = {} if player and not player.is_guest else request.POST
    return NameForm(
        posted if request.method == "POST" else None,
        initial={"nickname": player.nickname if player else ""},
        seated=seated,
    )


def leave(request: HttpRequest, table_id: str) -> HttpResponse:
    if request.method != "POST":  # The page that asks first has been loaded again.
        return redirect("table", table_id)
    leave_table(request, table_id)
    return redirect("lobby")


@never_cache
def result(request: HttpRequest, table_id: str) -> HttpResponse:
    """Send the visitor's rating, and the `change` that the table's game made to it, if any."""
    game = games_at(request, table_id).first()
    parts = Participant.objects.filter(game=game, player=request.user.pk or 0)
    part = parts.select_related("player").first()
    rating, change = (part.player.rating, part.rating_change) if part else (None, None)
    return JsonResponse({"rating": rating, "change": change})
