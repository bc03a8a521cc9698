"""An event's calendar file, and its results as CSV."""

from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.views.decorators.cache import never_cache

from clubs.events.field import Field
from clubs.events.schedule import calendar_file
from frontend.dashboards.downloads import csv_response
from frontend.events import showing


@never_cache
def calendar(request: HttpRequest, event_id: str) -> HttpResponse:
    link = request.build_absolute_uri(reverse("event", args=[event_id]))
    headers = {"Content-Disposition": 'attachment; filename="spades.ics"'}
    content = calendar_file(showing.find_event(event_id), link)
    return HttpResponse(content, "text/calendar; charset=utf-8", headers=headers)


@never_cache
def standings_file(_request: HttpRequest, event_id: str) -> HttpResponse:
    heads = "place", "players", "played", "wins", "opponents_wins", "matchpoints", "lead", "title"
    rows = [
        (
            one.number,
            one.name,
            row.played,
            row.wins,
            row.opponents_wins,
            row.matchpoints,
            row.lead,
            int(one.has_title),
        )
        for one in showing.places(Field(showing.find_event(event_id)))
        for row in [one.row]
    ]
    return csv_response("standings", [heads, *rows], for_spreadsheets=True)


@never_cache
def games_file(_request: HttpRequest, event_id: str) -> HttpResponse:
    field = Field(showing.find_event(event_id))
    heads = "round", "table", "north", "east", "south", "west", "ns", "ew", "winner", "corrected"
    rows = [
        (
            *(
                match.round,
                match.number,
                *showing.names_at(field, match),
                *(match.scores or ("", "")),
            ),
            {0: "NS", 1: "EW", None: ""}[match.winner],
            int(match.is_corrected),
        )
        for match in field.matches
        if match.is_finished and not match.is_bye
        if field.rounds[match.round].finished_at or not field.event.is_duplicate
    ]
    return csv_response("games", [heads, *rows], for_spreadsheets=True)
