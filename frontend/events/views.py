"""An event's page, which is also where people enter it, and its view for a television."""

from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache

from clubs.events import entering
from clubs.events.field import Field
from clubs.events.organising import MOST_ROUNDS, may_organise, state_to_extend
from clubs.models import Event
from frontend.accounts.names import name_form
from frontend.accounts.visitors import known_player, player_or_new_guest
from frontend.errors.refusals import as_sentence
from frontend.errors.throttle import RESET_MAILS, RESET_MAILS_TO_ONE_EMAIL
from frontend.events import showing
from frontend.events.forms import EntryForm
from gameplay.tables.refusals import RefusedError


@never_cache
def event_page(request: HttpRequest, event_id: str) -> HttpResponse:
    field = Field(showing.find_event(event_id))
    event, own = field.event, field.entrant_of(request.user.pk)
    others = [one.name for one in field.entrants.values() if one.is_in and one != own]
    name = name_form(request, seated=others, where="at this event")
    awaiting = [one for one in entering.awaiting_partners(field) if one != own]
    posted = request.POST if request.method == "POST" else None
    form = EntryForm(posted, event=event, awaiting=awaiting)
    player = known_player(request)
    name.fields["nickname"].required = player is None or (player.is_guest and not player.nickname)
    name.fields["nickname"].widget.attrs.pop("placeholder")
    if name.is_valid() and form.is_valid():
        try:
            _enter(request, event, name.cleaned_data["nickname"], form.cleaned_data)
            return redirect("event", event_id)
        except RefusedError as refusal:
            form.add_error(None, as_sentence(refusal.message))
    is_organiser = may_organise(player, event)
    context = _shown(request, field, is_organiser=is_organiser) | _own_part(request, field)
    context |= {"name": name, "form": form, "awaiting": awaiting}
    status = 400 if name.errors or form.errors else 200
    return render(request, "frontend/events/event.html", context, status=status)


def _enter(request: HttpRequest, event: Event, nickname: str, chosen: dict[str, str]) -> None:
    entering.check_not_over(event)  # Before a guest is made.
    player = player_or_new_guest(request, nickname)
    if chosen.get("email"):  # Anyone can type any address, as for a reset.
        RESET_MAILS.spend(request)
        RESET_MAILS_TO_ONE_EMAIL.spend(request)
    entering.enter(player, event, chosen.get("partner", ""), chosen.get("email", ""))


def _shown(request: HttpRequest, field: Field, *, is_organiser: bool) -> dict[str, Any]:
    event, own = field.event, field.entrant_of(request.user.pk)
    places, drawn = showing.places(field, own), field.rounds.get(event.round)
    entered = [one for one in field.entrants.values() if one.is_in]
    ends_at = drawn.ends_at if drawn and event.is_in_a_round else None
    return {
        "event": event,
        "is_organiser": is_organiser,
        "version": showing.version_of(event),
        "link": request.build_absolute_uri(reverse("event", args=[event.pk])),
        "entered": entered,
        "pairs": [
            *filter(None, map(field.members, field.teams)),
            *([one] for one in entered if not one.team_id),
        ],
        "here": len(field.here),
        "places": places,
        "winners_names": " & ".join(
            one.name for p in places if p.has_title for one in p.row.people
        ),
        "is_starting": event.starts_at <= timezone.now() and bool(field.here),
        "has_place": any(one.is_own for one in places),
        "is_out": event.is_knockout and any(one.is_own and one.row.is_out for one in places),
        "winner": next((one for one in places if one.has_title), None),
        "rounds": showing.lines_by_round(field, own, is_organiser=is_organiser),
        "revealed": [
            n for n, one in field.rounds.items() if one.finished_at and event.is_duplicate
        ],
        "is_timed": ends_at is not None,
        "round_seconds": showing.seconds_until(event, ends_at),
        "break_seconds": showing.seconds_until(event, event.next_round_at),
        "notices": event.notices.order_by("-pk"),
        "following": Event.objects.filter(follows=event, is_taken_down=False).first(),
    }


def _own_part(request: HttpRequest, field: Field) -> dict[str, Any]:
    event, own = field.event, field.entrant_of(request.user.pk)
    mates = field.members(own.team_id) if own and own.team_id else []
    return {
        "own": own,
        "follows": event.pk if own and own.is_in and not event.is_over else "",
        "partner": next((one for one in mates if one != own), None),
        "own_match": own and field.match_of(own),
        "seen": state_to_extend(field),
        "may_add_round": not event.is_knockout and event.rounds < MOST_ROUNDS,
    }


@never_cache
def television(request: HttpRequest, event_id: str) -> HttpResponse:
    context = _shown(request, Field(showing.find_event(event_id)), is_organiser=False)
    return render(request, "frontend/events/television.html", context)


@never_cache
def version(_request: HttpRequest, event_id: str) -> HttpResponse:
    return JsonResponse({"version": showing.version_of(showing.find_event(event_id))})
