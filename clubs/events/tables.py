"""Making an event's tables agree with its matches. Each step is safe to repeat, on any server."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from django.db import transaction
from django.utils import timezone

from clubs.events.field import Field
from clubs.events.formats import setup_of
from clubs.models import Match
from community.nudges import nudge
from gameplay.tables import host, seating, store
from gameplay.tables.changes import change, live_curves
from gameplay.tables.moves import TableRun, event
from gameplay.tables.places import seated_at
from gameplay.tables.quick_bots import build_quick_bots
from gameplay.tables.refusals import RefusedError
from gameplay.tables.snapshot import Person, Snapshot, Status
from spades.seats import SEATS


def run_tables(field: Field) -> None:
    """Open the latest round's tables, and bring those that are open up to date."""
    for match in field.latest:
        is_wanted = match.is_online and not match.is_finished and not field.event.is_over
        if is_wanted and not match.table_id:
            _open(field, match)
        elif match.table_id:
            decide = partial(_up_to_date, field, match) if is_wanted else _stopped
            with suppress(RefusedError):  # It has closed.
                host.announce_from_page(change(match.table_id, decide))
        if not match.is_announced:
            _announce(field, match)


def _people(field: Field, match: Match) -> list[Person | None]:
    players = (field.entrants[one].player if one else None for one in match.seats)
    return [Person.of(player) if player else None for player in players]


def _open(field: Field, match: Match) -> None:
    setup = setup_of(field.event)
    if not field.event.is_duplicate:
        build_quick_bots(setup, live_curves.get(setup.rules.variant))  # Before the lock.

    def deal(table: Snapshot) -> TableRun:
        for seat, person in enumerate(_people(field, match)):
            table = seated_at(table, seat, person) if person else table
        return seating.deal(replace(table, is_paused=field.event.paused_at is not None))

    with transaction.atomic():
        now = Match.objects.select_for_update().defer("deals").get(pk=match.pk)
        if now.is_online and not (now.table_id or now.is_finished):
            now.table_id = store.create(setup, opener=0).id
            now.save(update_fields=["table_id"])
            change(now.table_id, deal)
        match.table_id = now.table_id


def _announce(field: Field, match: Match) -> None:
    players = [person.id for person in _people(field, match) if person]
    is_live = match.table_id and not match.is_finished
    nudge(*players, seated={"event": field.event.pk, "table": match.table_id} if is_live else None)
    Match.objects.filter(pk=match.pk, seats=match.seats).update(is_announced=True)


def _stopped(table: Snapshot) -> TableRun | None:
    """The organiser has ended it, or moved it to the room."""
    return seating.close(table) if table.status == Status.PLAYING else None


def _up_to_date(field: Field, match: Match, table: Snapshot) -> TableRun | None:
    if table.status != Status.PLAYING:
        return None
    after, events = replace(table, is_paused=field.event.paused_at is not None), []
    wanted = _people(field, match)
    for seat in SEATS:
        now, person = table.people[seat], wanted[seat]
        if (now and now.id) != (person and person.id):
            after = seating.changing_hands(after.with_person(seat, None), seat)
            events += [event("remove", seat)] if now else []
            if person:
                after = seated_at(after, seat, replace(person, late=True))
                events.append(event("sit", seat))
    after = _with_last_deal(field, after)
    return None if after == table else TableRun(after, tuple(events))


def _with_last_deal(field: Field, table: Snapshot) -> Snapshot:
    """Once time is up, the deal in play is the last. The bots then know that too."""
    assert table.state is not None
    ends_at, usual = (
        field.rounds[field.event.round].ends_at,
        setup_of(field.event).rules.round_limit,
    )
    is_up = ends_at is not None and ends_at <= (field.event.paused_at or timezone.now())
    now = table.setup.rules.round_limit
    limit = min(now or table.state.number, table.state.number) if is_up else usual
    if limit == now:
        return table
    rules = table.setup.rules.model_copy(update={"round_limit": limit})
    state = replace(table.state, round=replace(table.state.round, rules=rules))
    return replace(table, setup=replace(table.setup, rules=rules), state=state)
