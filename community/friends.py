"""Becoming friends, which both must agree to, and ceasing to be."""

from django.conf import settings
from django.db import transaction
from django.db.models import Q, QuerySet

from community.models import Block, FriendRequest, Friendship
from community.nudges import nudge
from gameplay.models import Player
from gameplay.tables.refusals import RefusedError


def friends_of(player: Player) -> QuerySet[Player]:
    """The player's friends by name, without any who are suspended."""
    return Player.objects.in_good_standing().filter(friend_of__player=player).order_by("name_key")


def are_friends(player: Player, other: Player) -> bool:
    return Friendship.objects.filter(player=player, friend=other).exists()


def check_friends(player: Player, other: Player) -> None:
    if not are_friends(player, other):
        raise RefusedError("illegal", f"{other.name} is not among your friends")
    if other.is_suspended:
        raise RefusedError("illegal", f"{other.name} cannot be reached just now")


def requests_to(player: Player) -> QuerySet[FriendRequest]:
    senders = Player.objects.in_good_standing()
    return player.requests_received.filter(is_hidden=False, sender__in=senders).order_by("pk")


def either_way(one: str, other: str, player: Player, another: Player) -> Q:
    """Match the rows whose two fields of those names hold the two players, in either order."""
    return Q(**{one: player, other: another}) | Q(**{one: another, other: player})


def _lock_both(player: Player, other: Player) -> None:
    """Make two people's changes to what is between them take turns. Call it in a transaction."""
    both = Player.objects.filter(pk__in=(player.pk, other.pk)).order_by("pk")
    if len(both.select_for_update(no_key=True).values_list("pk")) < 2:
        raise RefusedError("illegal", "that takes two different people")


@transaction.atomic
def befriend(player: Player, other: Player) -> bool:
    """Ask the other to be friends, or agree if they have asked. Return whether the two now are.

    Someone who is blocked or was declined sees only a request that is never answered.
    """
    if player == other:
        raise RefusedError("illegal", "that is your own name")
    if player.is_guest or other.is_guest:
        raise RefusedError("illegal", "only people with accounts can be friends")
    _lock_both(player, other)
    if are_friends(player, other):
        return True
    if Block.objects.filter(player=player, blocked=other).exists():
        raise RefusedError("illegal", f"you have blocked {other.name}; unblock them first")
    _check_room(player, "you have")
    is_blocked = Block.objects.filter(player=other, blocked=player).exists()
    if not is_blocked and FriendRequest.objects.filter(sender=other, receiver=player).exists():
        _check_room(other, f"{other.name} has")
        FriendRequest.objects.filter(either_way("sender", "receiver", player, other)).delete()
        Friendship.objects.bulk_create(
            [Friendship(player=player, friend=other), Friendship(player=other, friend=player)]
        )
        nudge(player.pk, other.pk)
        return True
    _, is_new = FriendRequest.objects.get_or_create(
        sender=player, receiver=other, defaults={"is_hidden": is_blocked}
    )
    if is_new and not is_blocked:
        nudge(other.pk)
    return False


def _check_room(player: Player, who_has: str) -> None:
    if player.friendships.count() >= (most := settings.LIMITS["friends"]):
        raise RefusedError("limit", f"{who_has} {most:,} friends, which is the most that one can")


def decline(player: Player, sender: Player) -> None:
    if FriendRequest.objects.filter(sender=sender, receiver=player).update(is_hidden=True):
        nudge(player.pk)


@transaction.atomic
def withdraw_request(player: Player, other: Player) -> None:
    _lock_both(player, other)
    if are_friends(player, other):
        raise RefusedError("illegal", f"{other.name} has already agreed to be your friend")
    unfriend(player, other)


@transaction.atomic
def unfriend(player: Player, other: Player) -> None:
    """End the friendship, or take back the player's request for one."""
    _lock_both(player, other)
    ended, _ = Friendship.objects.filter(either_way("player", "friend", player, other)).delete()
    withdrawn, _ = FriendRequest.objects.filter(sender=player, receiver=other).delete()
    if ended or withdrawn:
        nudge(player.pk, other.pk)
