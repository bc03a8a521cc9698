"""Changing an event: one change at a time, after which a server looks at it."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from clubs.events.field import Field
from clubs.models import Event


def locked(event_id: str) -> Event:
    """Call this in a transaction."""
    return Event.objects.select_for_update(no_key=True).get(pk=event_id)


@contextmanager
def changing(event: Event) -> Iterator[Field]:
    """Give the event's field as it now is, and save the event afterwards."""
    with transaction.atomic():
        field = Field(locked(event.pk))
        yield field
        field.event.version += 1
        field.event.due_at = timezone.now()
        field.event.save()


def note_change(event_id: str, *, is_due: bool = False) -> None:
    """Have open pages show the event again. If it `is_due`, a server looks at it at once."""
    due = {"due_at": timezone.now()} if is_due else {}
    Event.objects.filter(pk=event_id).update(version=F("version") + 1, **due)
