from django.contrib.auth import login
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from frontend.forms import NewGameForm
from gameplay.models import Player
from gameplay.tables import store
from spades.seats import other, side_of


@never_cache
def home(request: HttpRequest) -> HttpResponse:
    return _home(request, NewGameForm())


def _home(request: HttpRequest, form: NewGameForm) -> HttpResponse:
    context = {"form": form, "unfinished": _unfinished_game(request)}
    return render(request, "frontend/home.html", context, status=400 if form.errors else 200)


def _unfinished_game(request: HttpRequest) -> dict[str, object] | None:
    if not isinstance(request.user, Player):
        return None
    row = store.tables_of(request.user).filter(game__finished_at=None).first()
    if row is None:
        return None
    latest = store.snapshot(row)
    us, scores = side_of(latest.people.index(request.user.pk)), latest.state.round.standing.scores
    return {"id": row.pk, "round": latest.state.number, "us": scores[us], "them": scores[other(us)]}


def play(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return redirect("home")
    form = NewGameForm(request.POST)
    if not form.is_valid():
        return _home(request, form)
    player = request.user
    if not isinstance(player, Player):
        player = Player.new_guest()
        login(request, player)
    return redirect("table", store.open_table(player, form.chosen_rules, form.chosen_level).pk)


@never_cache
def table(request: HttpRequest, table_id: str) -> HttpResponse:
    found = store.load(table_id)
    if found is None:
        raise Http404
    if found.seat_of(request.user.pk) is None:
        return render(request, "frontend/no_seat.html", status=403)
    context = {"table": found, "rules": found.state.round.rules}
    return render(request, "frontend/table.html", context)
