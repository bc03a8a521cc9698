"""What becomes of this app's records when a guest signs in, or a person is deleted."""

from typing import Any

from django.db.models import F
from django.db.models.signals import pre_delete
from django.dispatch import receiver

from community.friends import either_way
from community.models import Action, Block, FriendRequest, Friendship, Message
from community.nudges import nudge
from gameplay.accounts.signals import merging
from gameplay.models import Player


@receiver(merging)
def _move_records(guest: Player, account: Player, **_signal: Any) -> None:
    """A guest has no friends, so has no requests, invitations or challenges either."""
    _move_blocks(guest, account)
    guest.messages.filter(key__in=account.messages.values("key")).delete()
    Message.objects.filter(author=guest).update(author=account)
    guest.reported_lines.update(author=account)
    guest.reports.update(reported=account)
    guest.reports_made.update(reporter=account)
    if guest.actions.update(player=account):
        Player.objects.filter(pk=account.pk).update(news_count=F("news_count") + 1)


def _move_blocks(guest: Player, account: Player) -> None:
    pairs = [(account, one.blocked) for one in guest.blocks.all()]
    pairs += [(one.player, account) for one in guest.blocked_by.all()]
    for player, blocked in pairs:
        if player != blocked:
            Block.objects.get_or_create(player=player, blocked=blocked)
            Friendship.objects.filter(either_way("player", "friend", player, blocked)).delete()
            player.requests_received.filter(sender=blocked).update(is_hidden=True)


@receiver(pre_delete, sender=Player)
def _forget_names(instance: Player, **_signal: Any) -> None:
    """The log keeps what was done and when, with nothing that says to whom."""
    instance.actions.update(former_name_key="", explanation="")
    instance.actions.exclude(kind=Action.Kind.TAKE_DOWN).update(before={})


@receiver(pre_delete, sender=Player)
def _update_friends_pages(instance: Player, **_signal: Any) -> None:
    if instance.is_guest:
        return
    asked = FriendRequest.objects.filter(sender=instance, is_hidden=False)
    others = [
        *instance.friendships.values_list("friend", flat=True),
        *asked.values_list("receiver", flat=True),
    ]
    if others:
        nudge(*others)
