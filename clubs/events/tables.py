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
from gameplay.tables.changes import change
from gameplay.tables.moves import TableRun, event
from gameplay.tables.places import seated_at
from gameplay.tables.refusals import RefusedError
from gameplay.tables.shuffling import Shuffle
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
    # Only now, or those who are told first would start to play while the rest wait for tables.
    if untold := [match for match in field.latest if not match.is_announced]:
        _announce(field, untold)


def _people(field: Field, match: Match) -> list[Person | None]:
    players = (field.entrants[one].player if one else None for one in match.seats)
    return [Person.of(player) if player else None for player in players]


def _open(field: Field, match: Match) -> None:
    """Its bots begin when the first person connects, or at their deadline."""
    unopened = Match.objects.filter(pk=match.pk, table_id="", in_room=False, is_finished=False)
    with transaction.atomic():
        table = empty = store.create(setup_of(field.event), opener=0)
        if not unopened.update(table_id=empty.id):  # Another server has got there first.
            transaction.set_rollback(True)
            match.is_announced = True  # That server tells its players.
            return
        for seat, person in enumerate(_people(field, match)):
            table = seated_at(table, seat, person) if person else table
        if field.event.is_duplicate:
            table = replace(table, next_shuffle=Shuffle(field.rounds[match.round].share))
        store.commit(empty, seating.deal(replace(table, is_paused=bool(field.event.paused_at))))
    match.table_id = empty.id


def _announce(field: Field, matches: list[Match]) -> None:
    seats = {person.id: match for match in matches for person in _people(field, match) if person}
    seated = {
        player: {"event": field.event.pk, "table": match.table_id}
        for player, match in seats.items()
        if match.is_online and match.table_id and not (match.is_finished or field.event.is_over)
    }
    nudge(*seats, seated=seated)
    with transaction.atomic():
        for match in matches:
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
