"""Clubs and events in a person's download, merge and deletion."""

from typing import Any

from django.db.models import F
from django.db.models.signals import pre_delete
from django.dispatch import receiver
from django.utils import timezone

from clubs.membership import pass_on_clubs_of
from clubs.models import Entrant, Event
from gameplay.accounts.signals import downloading, merging
from gameplay.models import Player


@receiver(downloading)
def _records_of(player: Player, **_signal: Any) -> dict[str, object]:
    entries = player.entries.order_by("pk").values(
        "event", "entered_at", "is_checked_in", "has_left", "remind_at", name=F("event__name")
    )
    return {
        "clubs": list(player.memberships.values("club", "role", "since", name=F("club__name"))),
        "announcements": list(player.announcements.values("club", "text", "made_at")),
        "events_organised": list(player.events.values("id", "name", "starts_at", "zone")),
        "events_entered": list(entries),
    }


@receiver(merging)
def _move_records(guest: Player, account: Player, **_signal: Any) -> None:
    """Where both have entered an event, the account keeps the entry that is playing, or its own."""
    for theirs in guest.entries.filter(event__entrants__player=account):
        own = account.entries.get(event=theirs.event_id)
        is_better = (
            theirs.is_in
            and not own.is_removed
            and (not own.is_in or theirs.last_round > own.last_round)
        )
        _leave_nameless(own if is_better else theirs)
    guest.entries.update(player=account)
    guest.events.update(organiser=account)
    if Event.objects.filter(entrants__player=account, finished_at=None).update(
        due_at=timezone.now()
    ):
        Player.objects.filter(pk=account.pk).update(news_count=F("news_count") + 1)


@receiver(pre_delete, sender=Player)
def _forget(instance: Player, **_signal: Any) -> None:
    """Results stay, so that nobody's place changes. A weekly event needs someone to run it."""
    pass_on_clubs_of(instance)
    instance.events.filter(club=None).update(weekly_at=None)
    for entrant in instance.entries.all():
        _leave_nameless(entrant)


def _leave_nameless(entrant: Entrant) -> None:
    if entrant.last_round:
        Entrant.objects.filter(pk=entrant.pk).update(player=None, has_left=True, remind_at="")
    else:
        entrant.delete()
