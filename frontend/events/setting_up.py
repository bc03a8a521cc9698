"""Setting up an event, and changing it before it starts."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache

from clubs.events.organising import change_plan, may_organise
from clubs.membership import check_organiser
from clubs.models import Event
from frontend.accounts.visitors import player_or_new_guest, signed_in
from frontend.choosing.form import fields_for
from frontend.choosing.offer import offer_for
from frontend.clubs.views import find_club
from frontend.errors.throttle import NEW_EVENTS
from frontend.events.forms import EventForm
from frontend.events.showing import find_event
from frontend.tables.opening import SHOW_RULES
from spades.rules import SHORT_GAME


@never_cache
def new_event(request: HttpRequest) -> HttpResponse:
    club = find_club(request.GET["club"]) if request.GET.get("club") else None
    if request.method != "POST":
        offer = offer_for(request)
        rules = offer.rules if offer.is_from_link else club.rulebook if club else SHORT_GAME
        return _page(request, EventForm(initial=fields_for(rules)), club=club)
    form = EventForm(request.POST)
    if SHOW_RULES in request.POST or not form.is_valid():
        return _page(request, form, club=club)
    player = player_or_new_guest(request)
    if club:
        check_organiser(player, club)
    NEW_EVENTS.spend(request)
    site = request.build_absolute_uri("/").removesuffix("/")
    columns = form.columns() | {"club": club, "organiser": player, "site": site}
    key = f"{player.pk}:{form.cleaned_data['key']}"
    event, _ = Event.objects.get_or_create(columns | {"due_at": timezone.now()}, key=key)
    return redirect("event", event.pk)


@login_required
@never_cache
def edit_event(request: HttpRequest, event_id: str) -> HttpResponse:
    player, event = signed_in(request), find_event(event_id)
    if event.status != Event.Status.OPEN or not may_organise(player, event):
        messages.error(
            request, "Only its organiser can change an event, and only before it starts."
        )
        return redirect("event", event_id)
    form = EventForm(request.POST) if request.method == "POST" else EventForm.of(event)
    if SHOW_RULES in request.POST or not form.is_valid():
        return _page(request, form, event=event)
    change_plan(player, event, form.columns())
    return redirect("event", event_id)


def _page(request: HttpRequest, form: EventForm, **context: object) -> HttpResponse:
    status = 400 if form.errors else 200
    return render(request, "frontend/events/form.html", {"form": form, **context}, status=status)
