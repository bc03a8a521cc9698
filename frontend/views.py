"""The first page, the lobby and the table."""

from dataclasses import dataclass

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from frontend.names import NameForm
from frontend.new_game import NewGameForm, NewTableForm
from frontend.throttle import NEW_TABLES
from frontend.visitors import known_player, player_or_new_guest
from gameplay.models import Player
from gameplay.tables import host, opening, phrases, seating, store
from gameplay.tables.changes import change
from gameplay.tables.snapshot import Access, Snapshot
from spades.rules import Rules
from spades.seats import side_of


@dataclass(frozen=True)
class OwnTable:
    id: str
    rules: Rules
    others: list[str]
    has_left: bool = False
    round: int = 0
    """0 before the game starts."""
    us: int = 0
    them: int = 0


@never_cache
def home(request: HttpRequest) -> HttpResponse:
    return _home(request, NewGameForm())


def _home(request: HttpRequest, form: NewGameForm) -> HttpResponse:
    context = {"form": form, "own": next((t for t in _own_tables(request) if not t.has_left), None)}
    return render(request, "frontend/home.html", context, status=400 if form.errors else 200)


def _own_tables(request: HttpRequest) -> list[OwnTable]:
    player = known_player(request)
    tables = opening.unfinished_tables(player) if player else []
    return [_own_table(table, request.user.pk) for table in tables]


def _own_table(table: Snapshot, player_id: int | None) -> OwnTable:
    seat, rules = table.seat_of(player_id), table.setup.rules
    others = [person.name for at, person in table.seated.items() if at != seat]
    if table.state is None or seat is None:
        return OwnTable(table.id, rules, others)
    us, standing = side_of(rules, seat), table.state.round.standing
    scores = standing.scores[us], standing.best_besides(us)
    return OwnTable(table.id, rules, others, table.seated[seat].left, table.state.number, *scores)


def play(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return redirect("home")
    form = NewGameForm(request.POST)
    if not form.is_valid():
        return _home(request, form)
    return redirect("table", opening.open_table(_opener(request), form.setup()))


def _opener(request: HttpRequest, nickname: str = "") -> Player:
    player = player_or_new_guest(request, nickname)
    NEW_TABLES.spend(request)
    return player


@never_cache
def lobby(request: HttpRequest) -> HttpResponse:
    posted = request.POST if request.method == "POST" else None
    form, name, is_quick = NewTableForm(posted), _name_form(request), "quick" in request.POST
    if name.is_valid() and (is_quick or form.is_valid()):
        player = _opener(request, name.cleaned_data["nickname"])
        if not is_quick:
            return redirect("table", opening.open_table(player, form.setup()))
        table_id, run = opening.quick_match(player)
        host.announce_from_page(run)
        return redirect("table", table_id)
    context = {"form": form, "name": name, "own_tables": _own_tables(request)}
    return render(request, "frontend/lobby.html", context, status=200 if posted is None else 400)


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
    """Join or watch? Following a link changes nothing, since previews do that too."""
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
    host.announce_from_page(opening.join(table.id, player))
    return redirect("table", table.id)


def _name_form(request: HttpRequest) -> NameForm:
    posted = request.POST if request.method == "POST" else None
    return NameForm(posted, initial={"nickname": getattr(request.user, "nickname", "")})


@require_POST
def leave(request: HttpRequest, table_id: str) -> HttpResponse:
    found = store.load(table_id)
    if found and not found.closed:
        host.announce_from_page(
            change(table_id, lambda table: seating.leave(table, request.user.pk))
        )
    return redirect("lobby")
