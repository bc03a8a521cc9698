"""The friends' page, and the buttons that make, end and prevent friendships."""

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from community import blocks, challenges, friends, talk
from community.presence import friends_now
from frontend.accounts.keys import page_of, person_with
from frontend.accounts.visitors import for_accounts, known_player, signed_in
from frontend.answers import button
from frontend.errors.throttle import FRIEND_REQUESTS
from gameplay.models import Player
from gameplay.tables.refusals import RefusedError

for_friends = for_accounts("Friends find each other by their accounts.")

_CHALLENGES_SHOWN = 10


@never_cache
def friends_page(request: HttpRequest) -> HttpResponse:
    player = known_player(request)
    context = {"blocks": player and player.blocks.select_related("blocked").order_by("-pk")}
    if player is None or player.is_guest:
        return render(request, "frontend/friends/for_accounts.html", context)
    unread, awaiting = talk.unread_by_friend(player), list(challenges.awaiting(player))
    earlier = challenges.challenges_of(player).exclude(pk__in=[one.pk for one in awaiting])
    listed = [(one, unread.get(one.player.pk, 0)) for one in friends_now(player)]
    more = {
        "friends": sorted(listed, key=lambda row: not row[1]),
        "requests": friends.requests_to(player).select_related("sender"),
        "sent": player.requests_sent.select_related("receiver").order_by("-pk"),
        "challenges": [*awaiting, *earlier[:_CHALLENGES_SHOWN]],
        "link": request.build_absolute_uri(page_of(player)),
    }
    return render(request, "frontend/friends/friends.html", context | more)


@for_friends
@button("friends")
def add_by_name(request: HttpRequest) -> str:
    name = request.POST.get("name", "").strip()[:150]
    other = Player.objects.named(name) or Player.objects.named(name.removeprefix("@"))
    if not name:
        raise RefusedError("malformed", "type your friend's name first")
    if other is None or other.is_guest or other.is_closed:
        raise RefusedError("illegal", f"no account is named “{name}”; check the spelling")
    return _befriend(request, other)


@for_friends
@button("friends")
def add(request: HttpRequest, key: str) -> str:
    return _befriend(request, person_with(key))


def _befriend(request: HttpRequest, other: Player) -> str:
    player = signed_in(request)
    if not friends.requests_to(player).filter(sender=other).exists():
        FRIEND_REQUESTS.spend(request)
    if friends.befriend(player, other):
        return f"You and {other.name} are friends."
    return f"You have asked {other.name} to be your friend."


@for_friends
@button("friends")
def decline(request: HttpRequest, key: str) -> str:
    other = person_with(key)
    friends.decline(signed_in(request), other)
    return f"You have declined. {other.name} is not told."


@for_friends
@button("friends")
def withdraw(request: HttpRequest, key: str) -> str:
    friends.withdraw_request(signed_in(request), person_with(key))
    return "You have taken back your request."


@for_friends
@button("friends")
def remove(request: HttpRequest, key: str) -> str:
    other = person_with(key)
    friends.unfriend(signed_in(request), other)
    return f"{other.name} is not among your friends."


@login_required
@button("friends")
def block(request: HttpRequest, key: str) -> str:
    other = person_with(key)
    blocks.block(signed_in(request), other)
    return f"You have blocked {other.name}, who is not told."


@login_required
@button("friends")
def unblock(request: HttpRequest, key: str) -> str:
    other = person_with(key)
    blocks.unblock(signed_in(request), other)
    return f"{other.name} is no longer blocked."


@for_friends
@button("friends")
def set_presence(request: HttpRequest) -> str:
    hides = "hide" in request.POST
    Player.objects.filter(pk=signed_in(request).pk).update(hides_presence=hides)
    return f"Your friends {'no longer' if hides else 'now'} see when you are online or playing."
