"""Winners stay: spectators at a private table call next, and take the losers' seats."""

from collections.abc import Sequence
from dataclasses import replace

from gameplay.tables.moves import TableRun, event
from gameplay.tables.places import seated_at
from gameplay.tables.refusals import RefusedError
from gameplay.tables.snapshot import Access, Person, Snapshot, Status
from spades.seats import Seat, side_of

LONGEST_LINE = 20


def call_next(table: Snapshot, person: Person) -> TableRun | None:
    """Put the person in line. One who is in it already keeps their place, and is no longer away."""
    if table.setup.access != Access.PRIVATE:
        raise RefusedError("illegal", "you can call next only at a table for friends")
    if person.id in table.removed:
        raise RefusedError("illegal", "the host has removed you from this table")
    if table.seat_of(person.id) is not None or person in table.line:
        return None
    line = tuple(({one.id: one for one in table.line} | {person.id: person}).values())
    if len(line) > LONGEST_LINE:
        raise RefusedError("illegal", f"{LONGEST_LINE} people are waiting already")
    return filled(TableRun(replace(table, line=line)))


def leave_line(table: Snapshot, player_id: int | None) -> TableRun | None:
    return _with_line(table, [one for one in table.line if one.id != player_id])


def step_away(table: Snapshot, player_id: int) -> TableRun | None:
    """Someone who is not connected keeps their place, and is passed over until they return."""
    line = [replace(one, away=True) if one.id == player_id else one for one in table.line]
    return _with_line(table, line)


def _with_line(table: Snapshot, line: list[Person]) -> TableRun | None:
    return None if tuple(line) == table.line else TableRun(replace(table, line=tuple(line)))


def handed_over(table: Snapshot, player_id: int, to: Person) -> Snapshot:
    """Give another player the player's place in line. Nobody is in it twice, or while seated."""
    if table.seat_of(player_id) is not None:
        line = [one for one in table.line if one.id != to.id]
    else:
        line = [replace(to, away=one.away) if one.id == player_id else one for one in table.line]
    barred = {*table.removed, *(person.id for person in table.seated.values())}
    return replace(table, line=tuple({o.id: o for o in line if o.id not in barred}.values()))


def losers(table: Snapshot) -> list[Seat]:
    """The people who have lost the game that is over, in the order in which they stand up."""
    assert table.state is not None
    rules, winner = table.setup.rules, table.format.winner(table.state)
    scores = table.state.round.standing_after.scores
    seats = [seat for seat in table.seated if side_of(rules, seat) != winner]
    return sorted(
        seats,
        key=lambda seat: (table.seated[seat].id in table.newest, scores[side_of(rules, seat)]),
    )


def filled(run: TableRun, standing_up: Sequence[Seat] = ()) -> TableRun:
    """Between games, seat those in line: first in free seats, then in those of `standing_up`.

    Whoever gives up a seat goes to the end of the line.
    """
    table, events = run.table, run.events
    seats = [seat for seat in table.free_seats if seat not in table.kept_for] + list(standing_up)
    coming = list(zip(seats, [one for one in table.line if not one.away], strict=False))
    if table.status != Status.WAITING or not coming:
        return run
    for seat, person in coming:
        if loser := table.people[seat]:
            table = replace(table, line=(*table.line, replace(loser, late=False)))
        table, events = seated_at(table, seat, person), (*events, event("sit", seat))
    return TableRun(replace(table, newest=tuple(person.id for _, person in coming)), events)
