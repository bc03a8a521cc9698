"""Joining and leaving a club, and its list of members."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from clubs import membership
from clubs.events.organising import remove_from_club
from clubs.membership import BELONGING, Role
from frontend.accounts.keys import person_with
from frontend.accounts.visitors import signed_in
from frontend.answers import button
from frontend.clubs.setting_up import for_members
from frontend.clubs.views import find_club
from frontend.errors.throttle import FRIEND_REQUESTS

_ORDER = (Role.ASKED, Role.ORGANISER, Role.MEMBER, Role.REMOVED)


@for_members
@button("club")
def join(request: HttpRequest, club_id: str) -> str:
    club = find_club(club_id)
    FRIEND_REQUESTS.spend(request)
    role = membership.join(signed_in(request), club, request.POST.get("invitation", ""))
    return "" if role == Role.ASKED else f"You are a member of {club.name}."


@for_members
@button("club")
def withdraw(request: HttpRequest, club_id: str) -> str:
    membership.withdraw_request(signed_in(request), find_club(club_id))
    return "You have taken back your request."


@for_members
@button("club")
def leave(request: HttpRequest, club_id: str) -> str | HttpResponse:
    if membership.leave(signed_in(request), find_club(club_id)):
        return "You are not in the club."
    return redirect("clubs")


@for_members
@never_cache
def members_page(request: HttpRequest, club_id: str) -> HttpResponse:
    club = find_club(club_id)
    role = membership.role_of(signed_in(request), club)
    if role not in BELONGING:
        return redirect("club", club_id)
    rows = club.members.all() if role == Role.ORGANISER else membership.members_of(club)
    by_name = rows.select_related("player").order_by("player__name_key")
    context = {
        "club": club,
        "role": role,
        "members": sorted(by_name, key=lambda one: _ORDER.index(one.role)),
    }
    return render(request, "frontend/clubs/members.html", context)


@for_members
@button("club")
def set_role(request: HttpRequest, club_id: str, key: str) -> str:
    player, club, other = signed_in(request), find_club(club_id), person_with(key)
    if (role := request.POST.get("role", "none")) == "heir":
        membership.hand_on(player, club, other)
        return f"You have handed the club on to {other.name}."
    if role == Role.REMOVED:
        remove_from_club(player, club, other)
    else:
        membership.set_role(player, club, other, role)
    return ""
