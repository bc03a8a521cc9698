"""A table's page, leaving it, and what its game did to a rating."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from clubs.events.formats import DUPLICATE, EVENT
from clubs.models import Match
from community.challenges import CHALLENGE
from community.invitations import note_arrival
from community.models.message import LONGEST_MESSAGE
from community.talk import DAYS_KEPT, has_talk
from frontend.accounts.visitors import known_player
from frontend.coach.reviews import games_at
from frontend.tables.bot_names import bots_for_scripts
from frontend.tables.invitation import invitation
from frontend.tables.leaving import leave_table
from gameplay.models import Game, Participant
from gameplay.tables import phrases, store
from gameplay.tables.snapshot import Access

_FOLDERS = {
    CHALLENGE: "frontend/challenges/",
    EVENT: "frontend/events/",
    DUPLICATE: "frontend/events/",
}
"""Where a format has its own templates for the end of play and for its rules."""


@never_cache
def table(request: HttpRequest, table_id: str) -> HttpResponse:
    found, player = store.load(table_id), known_player(request)
    if found is None and not Game.objects.filter(at_table=table_id).exists():
        raise Http404
    match = _match_at(table_id) if found is None or found.setup.access == Access.EVENT else None
    if match and not (found and found.admits(request.user.pk or 0)):
        if found and not found.closed:
            messages.info(
                request, "Nobody watches a table of duplicate, since all have the same deals."
            )
        return redirect("event", match.event_id)
    if found is None or found.closed:
        return render(request, "frontend/tables/closed.html", status=410)
    if found.seat_of(request.user.pk) is None:
        if not found.may_be_watched:
            return render(request, "frontend/tables/no_seat.html", status=403)
        has_news = found.has_seat_for(request.user.pk) or request.user.pk in found.removed
        is_undecided = has_news and "watch" not in request.GET
        if player is None or is_undecided or request.method == "POST":
            return invitation(request, found)
    elif player:
        note_arrival(player, table_id)
    context = {
        "table": found,
        "setup": found.setup,
        "format_folder": _FOLDERS.get(found.setup.format, "frontend/tables/game/"),
        "way_out": reverse("event", args=[match.event_id]) if match else reverse("home"),
        "match": match,
        "is_removed": request.user.pk in found.removed,
        "is_solo": found.setup.rules.variant == "solo",
        "bots": bots_for_scripts(found.level_of),
        "link": request.build_absolute_uri(request.path),
        "phrases": phrases.PHRASES,
        "reactions": phrases.REACTIONS,
        "has_talk": found.setup.access == Access.PRIVATE and has_talk(table_id),
        "longest": LONGEST_MESSAGE,
        "days_kept": DAYS_KEPT,
    }
    return render(request, "frontend/tables/table.html", context)


def _match_at(table_id: str) -> Match | None:
    return Match.objects.defer("deals").select_related("event").filter(table_id=table_id).first()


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
