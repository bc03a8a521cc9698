"""The analysis board stores nothing: all that is on it is in its link."""

from collections.abc import Callable, Mapping
from functools import wraps

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET

from frontend.analysis import links
from frontend.analysis.fair_play import check_not_in_play
from frontend.analysis.forms import SetUpForm
from frontend.analysis.showing import board_for_scripts, lines_for_scripts
from frontend.analysis.study import Study
from frontend.choosing.form import fields_for
from frontend.errors.refusals import as_sentence
from frontend.errors.throttle import POSITIONS
from gameplay.coach.analysis import Json
from gameplay.tables.refusals import RefusedError
from spades.errors import IllegalMoveError, SpadesError
from spades.notation import read_card, read_seat
from spades.position import Position
from spades.round import Round


@never_cache
def board(request: HttpRequest) -> HttpResponse:
    query = request.GET.dict()
    form = SetUpForm(request.POST) if request.method == "POST" else None
    try:
        if form and form.is_valid():
            guessed = "" if "deal" in request.POST else form.cleaned_data["guessed"]
            return _open(_study(request, {"guessed": guessed}, form.found))
        if form:
            return _set_up(request, form)
        rules = links.rules_in(query)
        if not links.names_a_position(query):
            return _set_up(request, SetUpForm(initial=fields_for(rules)))
        study = _study(request, query, links.read_position(query))
    except SpadesError as error:
        return _set_up(request, form or SetUpForm(initial=query), as_sentence(error))
    except RefusedError as refusal:
        return _set_up(request, form or SetUpForm(), as_sentence(refusal.message))
    if "edit" in query:
        initial = fields_for(study.line.rules) | links.fields_to_change(study)
        return _set_up(request, SetUpForm(initial=initial))
    if "paste" in query or not all(query.get(name) for name in links.HANDS):
        return _open(study)
    context = {"rules": study.line.rules, "query": links.query_of(study)}
    return render(request, "frontend/analysis/board.html", context)


def _open(study: Study) -> HttpResponse:
    return redirect(f"{reverse('board')}?{links.query_of(study)}")


def _set_up(request: HttpRequest, form: SetUpForm, error: str = "") -> HttpResponse:
    context, status = {"form": form, "error": error}, 400 if error or form.errors else 200
    return render(request, "frontend/analysis/set_up.html", context, status=status)


def _admit(request: HttpRequest, found: Round | Position) -> None:
    POSITIONS.spend(request)
    check_not_in_play(request, found.hands if isinstance(found, Round) else [found.hand])


def _study(request: HttpRequest, query: Mapping[str, str], found: Round | Position) -> Study:
    _admit(request, found)
    return links.read_study(query, found)


def _for_scripts(
    answer: Callable[[HttpRequest, dict[str, str]], Json],
) -> Callable[[HttpRequest], HttpResponse]:
    @never_cache
    @require_GET
    @wraps(answer)
    def view(request: HttpRequest) -> HttpResponse:
        try:
            return JsonResponse(answer(request, request.GET.dict()))
        except SpadesError as error:
            return JsonResponse({"error": as_sentence(error)}, status=400)

    return view


@_for_scripts
def position(request: HttpRequest, query: dict[str, str]) -> Json:
    """The board after any `move`. If a seat is to `play`, bots then move, with no coach."""
    study = _study(request, query, links.read_position(query))
    if move := query.get("move"):
        study = study.after_written(move)
    if seat := query.get("play"):
        study = study.with_bots_until(read_seat(seat))
    return board_for_scripts(study, with_coach=not seat)


@_for_scripts
def lines(request: HttpRequest, query: dict[str, str]) -> Json:
    """Typical lines after a `card` and an `other`. Only the hand of the seat in turn is used."""
    _admit(request, found := links.read_position(query))
    if isinstance(found, Round):
        now = links.read_study(query, found).now
        if now.is_over:
            raise IllegalMoveError("the round is over")
        found = now.position()
    card, other = (
        read_card(query[name], found.rules.pack) if query.get(name) else None
        for name in ("card", "other")
    )
    return lines_for_scripts(found, card, other)
