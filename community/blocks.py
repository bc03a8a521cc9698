"""Blocking keeps two people apart. The one who is blocked is not told."""

from typing import Any

from django.db import transaction
from django.db.models import Q
from django.dispatch import receiver

from community import friends, invitations
from community.models import Block, FriendRequest
from community.nudges import nudge
from gameplay.models import Player
from gameplay.tables.opening import about_to_sit
from gameplay.tables.refusals import RefusedError
from gameplay.tables.snapshot import Snapshot


def block(player: Player, other: Player) -> None:
    with transaction.atomic():
        friends.unfriend(player, other)
        Block.objects.get_or_create(player=player, blocked=other)
        FriendRequest.objects.filter(sender=other, receiver=player).update(is_hidden=True)
        nudge(player.pk)
    invitations.withdraw_between(player, other)


def unblock(player: Player, other: Player) -> None:
    Block.objects.filter(player=player, blocked=other).delete()


@receiver(about_to_sit)
def _keep_apart(table: Snapshot, player: Player, **_signal: Any) -> None:
    there = [one.id for one in (*table.seated.values(), *table.line)]
    between = Q(player=player, blocked__in=there) | Q(player__in=there, blocked=player)
    blockers = Block.objects.filter(between).values_list("player", flat=True)
    if player.pk in blockers:
        raise RefusedError("illegal", "you have blocked someone at this table")
    if blockers:
        raise RefusedError("illegal", "this table is not open to you")
