"""Clubs and events in a person's download, merge and deletion."""

from collections.abc import Iterable
from typing import Any

from django.db.models import F
from django.db.models.signals import pre_delete
from django.dispatch import receiver

from clubs.events.changes import changing
from clubs.events.entering import take_out
from clubs.events.field import Field
from clubs.events.games import credit_deals
from clubs.events.organising import end_pause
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
    for event in _events_entered_by(guest):
        with changing(event) as field:
            theirs, own = field.entrant_of(guest.pk), field.entrant_of(account.pk)
            if theirs and own:
                is_ahead = not own.is_in or theirs.last_round > own.last_round
                _leave_nameless(
                    field, own if theirs.is_in and is_ahead and not own.is_removed else theirs
                )
            event.entrants.filter(player=guest).update(player=account)
            credit_deals(event, guest.pk, account.pk)
        Player.objects.filter(pk=account.pk).update(news_count=F("news_count") + 1)
    guest.events.update(organiser=account)


@receiver(pre_delete, sender=Player)
def _forget(instance: Player, **_signal: Any) -> None:
    """Results stay, so that nobody's place changes. A weekly or paused event needs an organiser."""
    pass_on_clubs_of(instance)
    instance.events.filter(club=None).update(weekly_at=None)
    paused = set(instance.events.filter(club=None, finished_at=None).exclude(paused_at=None))
    for event in _events_entered_by(instance, also=paused):
        with changing(event) as field:
            if event in paused:
                end_pause(field.event)
            if entrant := field.entrant_of(instance.pk):
                _leave_nameless(field, entrant)


def _events_entered_by(player: Player, also: Iterable[Event] = ()) -> list[Event]:
    """Events are always locked in the same order."""
    ids = [*player.entries.values_list("event", flat=True), *(one.pk for one in also)]
    return list(Event.objects.filter(pk__in=ids).order_by("pk"))


def _leave_nameless(field: Field, entrant: Entrant) -> None:
    take_out(field, entrant, for_good=False)
    Entrant.objects.filter(pk=entrant.pk).update(player=None)
