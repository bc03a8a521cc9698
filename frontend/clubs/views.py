"""The list of clubs and of one's own events, and a club's page."""

from typing import Any

from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.db.models import Count, Max, Q, Sum
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from clubs.events.field import Field
from clubs.membership import BELONGING, Role, is_invited, members_of, role_of
from clubs.models import Club, Entrant, Event
from clubs.seasons import season_of
from community import talk
from community.models import Message
from community.models.message import LONGEST_MESSAGE
from frontend.accounts.visitors import known_player, signed_in
from frontend.answers import button
from frontend.errors.throttle import MESSAGES
from frontend.events.showing import lines_by_round
from gameplay.models import Player
from gameplay.tables.refusals import RefusedError
from gameplay.text.names import search_key, visible_text

_ROWS_SHOWN = 20


def find_club(club_id: str) -> Club:
    club = Club.objects.filter(pk=visible_text(club_id[:20]), is_taken_down=False).first()
    if club is None:
        raise Http404
    return club


@never_cache
def clubs_page(request: HttpRequest) -> HttpResponse:
    player, search = known_player(request), visible_text(request.GET.get("search", "")[:100])
    standing = Club.objects.filter(is_taken_down=False)
    listed = standing.exclude(joining=Club.Joining.INVITATION)
    for word in search_key(search).split()[:5]:
        listed = listed.filter(search_key__contains=word)
    listed = listed.annotate(size=Count("members", filter=Q(members__role__in=BELONGING)))
    context: dict[str, Any] = {
        "search": search,
        "listed": listed.order_by("-size", "name")[:_ROWS_SHOWN],
    }
    if player:
        own = standing.filter(members__player=player, members__role__in=BELONGING)
        context |= {"own": own.order_by("name"), "events": events_of(player)}
    return render(request, "frontend/clubs/clubs.html", context)


def events_of(player: Player) -> list[Event]:
    """Those that the player organises or has entered, and their clubs'. The next comes first."""
    entered = player.entries.filter(has_left=False).values("event")
    in_clubs = player.memberships.filter(role__in=BELONGING).values("club")
    theirs = Event.objects.filter(
        Q(organiser=player, club=None) | Q(pk__in=entered) | Q(club__in=in_clubs)
    )
    theirs = theirs.filter(is_taken_down=False).exclude(club__is_taken_down=True)
    coming = theirs.filter(finished_at=None).order_by("starts_at")[:_ROWS_SHOWN]
    return [*coming, *theirs.filter(status=Event.Status.FINISHED).order_by("-starts_at")[:5]]


@never_cache
def club_page(request: HttpRequest, club_id: str) -> HttpResponse:
    player, club, code = (
        known_player(request),
        find_club(club_id),
        request.GET.get("invitation", ""),
    )
    role = role_of(player, club)
    context = {
        "club": club,
        "role": role,
        "size": members_of(club).count(),
        "organisers": members_of(club).filter(role=Role.ORGANISER).select_related("player"),
        "code": code if is_invited(club, code) else "",
        "link": request.build_absolute_uri(request.path),
    }
    if player is None or role not in BELONGING:
        return render(request, "frontend/clubs/outside.html", context)
    return render(
        request, "frontend/clubs/club.html", context | _for_members(request, club, player)
    )


def _for_members(request: HttpRequest, club: Club, player: Player) -> dict[str, object]:
    events = club.events.filter(is_taken_down=False)
    coming = list(events.filter(finished_at=None).order_by("starts_at")[:_ROWS_SHOWN])
    past = events.filter(status=Event.Status.FINISHED).order_by("-starts_at")
    page = Paginator(past, _ROWS_SHOWN // 2).get_page(request.GET.get("page"))
    winners = Entrant.objects.filter(event__in=list(page), team__has_title=True, has_left=False)
    winners_list = list(winners.select_related("player"))
    people, pairs = season_of(club)
    blocked = player.blocks.values("blocked")
    return {
        "version": _version_of(club),
        "coming": [
            (one, lines_by_round(Field(one))[0][1] if one.is_in_a_round else []) for one in coming
        ],
        "page": page,
        "past": [(one, [w.name for w in winners_list if w.event_id == one.pk]) for one in page],
        "seasons": [("People", people[:50]), ("Pairs", pairs[:50])] if people else [],
        "announcements": club.announcements.exclude(author__in=blocked)
        .select_related("author")
        .order_by("-pk")[:5],
        "lines": talk.talk_in_room(club.room, player),
        "asking": club.members.filter(role=Role.ASKED).count(),
        "longest": LONGEST_MESSAGE,
        "days_kept": talk.DAYS_KEPT,
    }


def _version_of(club: Club) -> str:
    said = Message.objects.filter(room=club.room).aggregate(last=Max("pk"))["last"]
    events = club.events.aggregate(count=Count("pk"), changes=Sum("version"))
    announced = club.announcements.aggregate(count=Count("pk"), last=Max("pk"))
    roles = club.members.values_list("role").annotate(Count("pk")).order_by("role")
    facts = said, *events.values(), *announced.values(), *(count for _, count in roles)
    return ":".join(map(str, facts))


@never_cache
def version(request: HttpRequest, club_id: str) -> HttpResponse:
    club = find_club(club_id)
    is_member = role_of(known_player(request), club) in BELONGING
    return JsonResponse({"version": _version_of(club) if is_member else ""})


@login_required
@button("club")
def say(request: HttpRequest, club_id: str) -> str:
    player, club = signed_in(request), find_club(club_id)
    if role_of(player, club) not in BELONGING:
        raise RefusedError("illegal", "only members can talk here")
    MESSAGES.spend(request)
    talk.say_in_room(player, club.room, request.POST.get("text", ""), request.POST.get("key", ""))
    return ""
