"""When an event happens: the next week's, its calendar file, and its reminders."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from django.db.models import QuerySet
from django.utils import timezone

from clubs.models import Entrant, Event
from gameplay.system import mail

REMINDED_BEFORE = timedelta(hours=1)
_MOST_EMPTY_WEEKS = 4
_MINUTES_A_DEAL, _MINUTES_A_GAME = 4, 25
_CARRIED_OVER = (
    *("name", "club_id", "organiser_id", "site", "zone", "weekly_at", "format", "rules", "rounds"),
    *("deals", "minutes", "draws_partners", "gives_byes", "in_room", "level", "clock"),
    "break_seconds",
)


def a_week_after(event: Event) -> datetime:
    """The next time to come that the zone's clocks show the event's weekday and hour."""
    assert event.weekly_at is not None
    zone = ZoneInfo(event.zone)
    day = event.starts_at.astimezone(zone).date()
    while True:
        day += timedelta(weeks=1)
        if (start := datetime.combine(day, event.weekly_at, zone).astimezone(UTC)) > timezone.now():
            return start


def repeat(event: Event) -> None:
    """Open next week's, unless nobody has entered for weeks. Call this with the event locked."""
    weeks_empty = 0 if event.entrants.exists() else event.weeks_empty + 1
    if event.weekly_at is None or weeks_empty >= _MOST_EMPTY_WEEKS:
        return
    fields = {name: getattr(event, name) for name in _CARRIED_OVER}
    fields |= {
        "starts_at": a_week_after(event),
        "weeks_empty": weeks_empty,
        "key": f"after:{event.pk}",
    }
    Event.objects.get_or_create(fields | {"due_at": timezone.now()}, follows=event)


def _link_to(event: Event) -> str:
    return f"{event.site}/events/{event.pk}/"


def calendar_file(event: Event, link: str) -> bytes:
    import icalendar  # noqa: PLC0415  (Few pages need it.)

    minutes = event.minutes or event.deals * _MINUTES_A_DEAL or _MINUTES_A_GAME
    entry = icalendar.Event()
    entry.add("uid", f"{event.pk}@spades")
    entry.add("dtstamp", timezone.now())
    entry.add("sequence", event.version)
    entry.add("summary", event.name)
    entry.add("dtstart", event.starts_at.astimezone(ZoneInfo(event.zone)))
    entry.add("duration", timedelta(minutes=minutes * event.rounds))
    entry.add("url", link)
    entry.add("description", f"Check in at {link}")
    entry.add("status", "CANCELLED" if event.status == Event.Status.CANCELLED else "CONFIRMED")
    if event.weekly_at and not event.is_over:
        entry.add("rrule", {"freq": "weekly"})
    calendar = icalendar.Calendar()
    calendar.add("prodid", "-//Spades//Events//EN")
    calendar.add("version", "2.0")
    calendar.add_component(entry)
    day = event.starts_at.date()
    calendar.add_missing_timezones(day - timedelta(days=366), day + timedelta(days=3660))
    return bytes(calendar.to_ical())


def to_remind(event: Event) -> QuerySet[Entrant]:
    return event.entrants.exclude(remind_at="")


def send_reminders(event_id: str) -> None:
    """Each address is erased before its mail is sent, so that two servers never both send it."""
    event = Event.objects.get(pk=event_id)
    waiting = list(to_remind(event).filter(has_left=False).values_list("pk", "remind_at"))
    if not waiting or event.status != Event.Status.OPEN:
        return
    start = event.starts_at.astimezone(ZoneInfo(event.zone))
    body = (
        f"{event.name} starts at {start:%H:%M on %A %d %B} ({event.zone}).\n\n"
        f"Open this link a few minutes before, and check in:\n{_link_to(event)}\n\n"
        "This one reminder was asked for on that page. Your address is no longer kept.\n"
    )
    try:
        with mail.mail_server() as server:
            for entrant, address in waiting:
                if Entrant.objects.filter(pk=entrant, remind_at=address).update(remind_at=""):
                    mail.send(server, f"Spades soon: {event.name}", body, [address])
    except mail.MailError:
        pass  # It is logged, and those that are left are tried again.
