"""What is in force against a person."""

from datetime import datetime

from django.db.models import Max, QuerySet
from django.utils import timezone

from community.models import Action
from gameplay.models import Player
from gameplay.text.names import name_key

MODERATE = "community.moderate"
"""The permission that makes a moderator."""


def muted_until(player: Player) -> datetime | None:
    return _last_end(_in_force(player, Action.Kind.MUTE))


def suspensions_of(player: Player) -> QuerySet[Action]:
    return _in_force(player, Action.Kind.SUSPEND, Action.Kind.CLOSE)


def suspended_until(player: Player) -> datetime | None:
    return _last_end(suspensions_of(player))


def renames_from(name: str) -> QuerySet[Action]:
    """The actions that took this name away, and have not been undone."""
    key = name_key(name)
    if not key or "\0" in key:
        return Action.objects.none()
    return Action.objects.filter(former_name_key=key, undone_at=None)


def account_formerly_named(name: str) -> Player | None:
    """The account that a moderator renamed from this name. Its owner may not know the new one."""
    renames = renames_from(name).filter(before__has_key="username")
    return Player.objects.filter(actions__in=renames).first()


def _in_force(player: Player, *kinds: str) -> QuerySet[Action]:
    return player.actions.filter(kind__in=kinds, undone_at=None, until__gt=timezone.now())


def _last_end(actions: QuerySet[Action]) -> datetime | None:
    end: datetime | None = actions.aggregate(end=Max("until"))["end"]
    return end
