"""The buttons that invite a friend to play, and that answer an invitation."""

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from community import invitations
from community.friends import check_friends
from community.models import Invitation
from frontend.accounts.keys import person_with
from frontend.accounts.visitors import signed_in
from frontend.answers import button
from frontend.choosing.memory import last_rules
from frontend.errors.throttle import INVITATIONS
from frontend.friends.views import for_friends
from frontend.tables.opening import make_room, opener
from gameplay.bots.names import DEFAULT_LEVEL
from gameplay.models import Player
from gameplay.tables import opening
from gameplay.tables.snapshot import Access, Setup, Snapshot, Status
from spades.rules import SHORT_GAME


@for_friends
@button("friends")
def invite(request: HttpRequest, key: str) -> HttpResponse:
    """Keep a seat at the private table where the visitor is waiting, or else at a new one."""
    player, friend = signed_in(request), person_with(key)
    check_friends(player, friend)
    INVITATIONS.spend(request)
    table = next((one for one in opening.unfinished_tables(player) if _suits(one, friend)), None)
    table_id = table.id if table else _open_friendly_table(request)
    if table is None or table.seat_of(friend.pk) is None:
        invitations.invite_to_seat(player, friend, table_id)
    return redirect("table", table_id)


def _suits(table: Snapshot, friend: Player) -> bool:
    """A table that has a name, or other people, was opened for them and not for this friend."""
    if table.status != Status.WAITING or table.setup.access != Access.PRIVATE:
        return False
    if friend.pk in table.expected_ids:
        return True
    is_unclaimed = len(table.seated) == 1 and not table.setup.name and not table.removed
    return is_unclaimed and len(table.free_seats) > len(table.kept_for)


def _open_friendly_table(request: HttpRequest) -> str:
    rules = last_rules(request) or SHORT_GAME
    setup = Setup(rules, DEFAULT_LEVEL, Access.PRIVATE, friendly=True, friends_may_watch=True)
    return opening.open_table(opener(request), setup, is_awaited=True)


@for_friends
@button("friends")
def pair(request: HttpRequest, key: str) -> str | HttpResponse:
    player, friend = signed_in(request), person_with(key)
    make_room(request)
    if "agree" in request.POST:
        return redirect("table", invitations.agree_to_pair(player, friend))
    INVITATIONS.spend(request)
    table_id = invitations.ask_to_pair(player, friend)
    return redirect("table", table_id) if table_id else ""


@for_friends
@button("friends")
def withdraw(request: HttpRequest, number: int) -> str:
    own = Q(sender=signed_in(request)) | Q(receiver=signed_in(request))
    for invitation in Invitation.objects.filter(own, pk=number):
        invitations.withdraw(invitation)
    return ""
