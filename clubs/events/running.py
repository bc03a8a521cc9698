"""Moving an event on. Its state is all in the database, so any server can, at any time.

One transaction decides what comes next. The tables and the stored games then follow from that, and
whatever a dying server leaves undone is done at the next look.
"""

import logging
from datetime import datetime, timedelta

from django.db import transaction
from django.utils import timezone

from clubs.events import schedule
from clubs.events.changes import locked
from clubs.events.draw import draw_round
from clubs.events.duplicate import have_expert_play
from clubs.events.field import Field
from clubs.events.games import store_games, unstored
from clubs.events.standings import award_title
from clubs.events.substitutes import fill_seats
from clubs.events.tables import run_tables
from clubs.models import Event, Notice
from gameplay.work import queue

logger = logging.getLogger(__name__)

_LOOKS_EVERY = timedelta(seconds=5)
_REMINDS_EVERY = timedelta(minutes=5)
_WAITS_FOR_ANYONE = timedelta(hours=1)
_LASTS_AT_MOST = timedelta(days=2)


def move_on(event_id: str) -> None:
    """Do all that is due in the event."""
    have_expert_play(event_id)  # So it is at the look after a draw, and delays nobody's seat.
    with transaction.atomic():
        event = locked(event_id)
        if event.is_hidden:
            Event.objects.filter(pk=event_id).update(due_at=None)
            schedule.to_remind(event).update(remind_at="")
            return
        event.version += _decide(Field(event), timezone.now())
        event.due_at = looks_at = _next_look(event, timezone.now())
        event.save()
    if event.status == Event.Status.OPEN:
        if event.starts_at - timezone.now() <= schedule.REMINDED_BEFORE:
            queue.when_free(schedule.send_reminders, event_id)
        return
    run_tables(Field(event))
    store_games(event)
    if event.is_over and not unstored(event).exists():
        Event.objects.filter(pk=event_id, due_at=looks_at).update(due_at=None)


def _decide(field: Field, now: datetime) -> bool:
    """Return whether anything has changed."""
    event = field.event
    if event.is_over or (event.status == Event.Status.OPEN and now < event.starts_at):
        return False
    if now > event.starts_at + _LASTS_AT_MOST:
        cancel(event, "It was cancelled, since it had not finished after two days.")
        return True
    if event.is_in_a_round:
        has_changed = fill_seats(field)
        return _finish_round(field, now) or has_changed
    due_at = event.next_round_at or event.starts_at
    if event.paused_at or now < due_at:
        return False
    if field.here:
        _begin_round(field, due_at)
    elif now > due_at + _WAITS_FOR_ANYONE or (event.round and not _is_anyone_in(field)):
        cancel(event, "It was cancelled, since nobody was there to play.")
    else:
        return False
    return True


def _is_anyone_in(field: Field) -> bool:
    return any(one.is_in for one in field.entrants.values())


def _begin_round(field: Field, due_at: datetime) -> None:
    event = field.event
    if event.status == Event.Status.OPEN:
        _close_entries(event)
    draw_round(field, due_at)
    event.status, event.next_round_at = Event.Status.PLAYING, None
    logger.info("Event %s has begun round %s", event.pk[:4], event.round)


def _finish_round(field: Field, now: datetime) -> bool:
    event = field.event
    drawn = field.rounds[event.round]
    lacks_expert = event.is_duplicate and drawn.by_expert is None
    if lacks_expert or not all(match.is_finished for match in field.latest):
        return False
    drawn.finished_at = now
    drawn.save(update_fields=["finished_at"])
    if event.round < event.rounds:
        event.next_round_at = (event.paused_at or now) + timedelta(seconds=event.break_seconds)
    else:
        event.status, event.finished_at, event.paused_at = Event.Status.FINISHED, now, None
        award_title(field)
    return True


def cancel(event: Event, why: str) -> None:
    """Call this with the event locked, and save it afterwards."""
    if event.status == Event.Status.OPEN:
        _close_entries(event)
    event.status, event.finished_at, event.paused_at = Event.Status.CANCELLED, timezone.now(), None
    Notice.objects.create(event=event, text=why)


def _close_entries(event: Event) -> None:
    schedule.repeat(event)
    schedule.to_remind(event).update(remind_at="")


def _next_look(event: Event, now: datetime) -> datetime:
    if event.status == Event.Status.OPEN and now < event.starts_at:
        reminder = event.starts_at - schedule.REMINDED_BEFORE
        return reminder if now < reminder else min(now + _REMINDS_EVERY, event.starts_at)
    ends_at = event.drawn.filter(number=event.round).values_list("ends_at", flat=True).first()
    deadlines = (one for one in (event.next_round_at, ends_at) if one and one > now)
    return min([now + _LOOKS_EVERY, *deadlines])
