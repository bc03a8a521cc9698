"""Running totals of who comes, and who comes back."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from django.db import transaction
from django.db.models import F
from django.dispatch import receiver
from django.utils import timezone

from community.models import DayOfPeople, Visitor
from gameplay.accounts.signals import merging
from gameplay.models import Player
from gameplay.system import sql
from gameplay.tables.games import game_finished

NEXT_WEEK = range(7, 14)
"""The days after someone's first on which they count as back after a week."""
_MILESTONES = ("back_next_day", "back_next_week", "finished_a_game")


@transaction.atomic
def note_visit(player_id: int) -> None:
    """Count the player as active today, unless they have been counted already."""
    player, today = Player.objects.filter(pk=player_id).first(), timezone.now().date()
    if player is None:
        return
    first_day = today if player.date_joined.date() == today else None
    visitor, is_first = Visitor.objects.get_or_create(
        player=player, defaults={"first_day": first_day, "last_day": today}
    )
    if is_first:
        _add(today, active=1, new=int(first_day is not None))
    elif Visitor.objects.filter(pk=player_id, last_day__lt=today).update(last_day=today):
        _add(today, active=1)
        days = (today - (visitor.first_day or today)).days
        if days == 1 or days in NEXT_WEEK:
            _reach(visitor, "back_next_day" if days == 1 else "back_next_week")


@receiver(game_finished)
def _count_first_games(player_ids: Iterable[int], **_signal: Any) -> None:
    for player_id in sorted(player_ids):
        if visitor := sql.find(Visitor, {"player_id": player_id, "finished_a_game": False}):
            _reach(visitor, "finished_a_game")


@receiver(merging)
def _count_as_one_person(guest: Player, account: Player, **_signal: Any) -> None:
    """A guest who signs in was no newcomer after all, but the account on another device."""
    visitor = Visitor.objects.filter(player=guest).first()
    if visitor is None:
        return
    if visitor.first_day:
        _add(visitor.first_day, new=-1, **{name: -getattr(visitor, name) for name in _MILESTONES})
    if visitor.last_day == timezone.now().date():
        _add(visitor.last_day, active=-1)
        note_visit(account.pk)


def _reach(visitor: Visitor, milestone: str) -> None:
    is_first = Visitor.objects.filter(pk=visitor.pk, **{milestone: False}).update(
        **{milestone: True}
    )
    if is_first and visitor.first_day:
        _add(visitor.first_day, **{milestone: 1})


def _add(day: date, **amounts: int) -> None:
    DayOfPeople.objects.get_or_create(day=day)
    DayOfPeople.objects.filter(day=day).update(**{name: F(name) + n for name, n in amounts.items()})
