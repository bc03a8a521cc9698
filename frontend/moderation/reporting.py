"""Reporting a person."""

from dataclasses import replace

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from clubs.membership import BELONGING, role_of
from clubs.models import Club, Event
from community import blocks, talk
from community.models import Message
from community.moderation import reports
from frontend.accounts.keys import person_with
from frontend.accounts.visitors import signed_in
from frontend.errors.throttle import REPORTS
from frontend.moderation.forms import ReportForm
from gameplay.models import Player
from gameplay.text.names import visible_text


@login_required
@never_cache
def report(request: HttpRequest, key: str) -> HttpResponse:
    player, other = signed_in(request), person_with(key)
    found = _evidence(request, player, other)
    form = ReportForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        context = {"other": other, "form": form, "found": found}
        status = 400 if form.errors else 200
        return render(request, "frontend/moderation/report.html", context, status=status)
    REPORTS.spend(request)
    reports.report(player, other, found=found, **form.cleaned_data)
    if "block" in request.POST:
        blocks.block(player, other)
    messages.success(
        request, f"Your report is with the moderators. {other.name} is not told of it."
    )
    if "block" in request.POST:
        messages.success(request, "You have blocked them too. A table that you share now goes on.")
    return redirect("friends" if "block" in request.POST else "home")


def _evidence(request: HttpRequest, player: Player, other: Player) -> reports.Evidence:
    """The address names the `table`, `club` or `event` that the reporter has come from."""
    table, club_id, event_id = (
        visible_text(request.GET.get(one, "")[:16]) for one in ("table", "club", "event")
    )
    found = reports.evidence(player, other, table)
    if club := Club.objects.filter(pk=club_id, members__player=other).first():
        is_member = role_of(player, club) in BELONGING
        lines = talk.talk_between(player, other) + (
            talk.talk_in_room(club.room) if is_member else []
        )
        said = club.announcements.filter(author=other).order_by("-pk")[:5] if is_member else ()
        lines += [Message(author=other, text=one.text, sent_at=one.made_at) for one in said]
        return reports.Evidence(None, lines, f"the club {club.name}. {club.about}")
    shared = Club.objects.filter(members__player=player, members__role__in=BELONGING)
    in_clubs = other.messages.filter(room__in=[one.room for one in shared]).order_by("-pk")[:20]
    found = replace(found, lines=found.lines + list(in_clubs)[::-1])
    if event := Event.objects.filter(pk=event_id).first():
        return replace(found, place=f"the event {event.name}")
    return found
