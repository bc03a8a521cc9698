"""Putting a person in a seat, under a name that nobody else at the table has."""

from dataclasses import replace
from itertools import count

from gameplay.tables.snapshot import Person, Snapshot
from gameplay.text.names import name_key
from spades.seats import Seat


def seated_at(table: Snapshot, seat: Seat, person: Person, *, owns_name: bool = False) -> Snapshot:
    """The person is then no longer in line, and no seat is kept for them."""
    kept_for = {at: one for at, one in table.kept_for.items() if at != seat and one.id != person.id}
    line = tuple(one for one in table.line if one.id != person.id)
    table = replace(table.with_person(seat, person), kept_for=kept_for, line=line)
    return named_apart(table, seat, owns_name=owns_name)


def named_apart(table: Snapshot, seat: Seat, *, owns_name: bool) -> Snapshot:
    """If the seat's person has another's name, add a number to the guest's, as in "Sam 2"."""
    keys = {at: name_key(person.name) for at, person in table.seated.items()}
    other = next((at for at in keys if at != seat and keys[at] == keys[seat]), None)
    if other is None:
        return table
    renamed = other if owns_name else seat
    guest = table.seated[renamed]
    names = (f"{guest.name} {number}" for number in count(2))
    name = next(one for one in names if name_key(one) not in keys.values())
    return table.with_person(renamed, replace(guest, name=name))
