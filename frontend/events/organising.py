"""An organiser's buttons, and their list of players."""

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from clubs.events import organising
from clubs.events.field import Field
from frontend.accounts.visitors import known_player, signed_in
from frontend.answers import button
from frontend.events.showing import find_event
from gameplay.tables.refusals import RefusedError

_PLAIN = {
    "start": organising.start_now,
    "pause": organising.pause,
    "resume": organising.resume,
    "cancel": organising.cancel,
}
_EXTENDING = {"minutes": organising.add_minutes, "round": organising.add_round}


@login_required
@button("event")
def organise(request: HttpRequest, event_id: str) -> str:
    player, event, what = signed_in(request), find_event(event_id), request.POST.get("do", "")
    if what in _PLAIN:
        _PLAIN[what](player, event)
    elif what in _EXTENDING:
        _EXTENDING[what](player, event, request.POST.get("seen", ""))
    elif what == "replace" and (out := _number(request, "out")):
        organising.replace_player(player, event, out, _number(request, "by"))
        return "They are out of the event."
    else:
        raise RefusedError("malformed", "choose what to do, and to whom")
    return ""


def _number(request: HttpRequest, name: str) -> int | None:
    typed = request.POST.get(name, "")
    return int(typed) if typed.isascii() and typed.isdecimal() and len(typed) < 16 else None


@never_cache
def players(request: HttpRequest, event_id: str) -> HttpResponse:
    """Everyone's name leads to their page, where they can be befriended, blocked or reported."""
    field = Field(find_event(event_id))
    entered = [one for one in field.entrants.values() if one.player]
    context = {
        "event": field.event,
        "entered": sorted(entered, key=lambda one: one.name.casefold()),
        "reserves": organising.reserves(field),
        "is_organiser": organising.may_organise(known_player(request), field.event),
    }
    return render(request, "frontend/events/players.html", context)
