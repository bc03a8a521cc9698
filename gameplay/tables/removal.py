"""Whom a table's host may remove."""

from gameplay.tables.snapshot import Access, Snapshot, Status
from spades.seats import Seat


def objection_to_removing(table: Snapshot, asker: Seat, seat: Seat) -> str:
    """Why the asker may not remove the person in that seat, or an empty string if they may.

    Whoever opened the table stops hosting after one missed turn, so hosting in their place gives
    no power over them, nor over a rated game.
    """
    if asker != table.host or table.setup.access in (Access.QUICK, Access.EVENT):
        return "only a table's host can remove someone"
    if seat == asker:
        return "you cannot remove yourself; leave the table instead"
    person, opener = table.people[seat], table.seat_of(table.opener)
    if person is None:
        return ""
    is_standing_in = opener is not None and opener != asker and not table.seated[opener].left
    if is_standing_in and seat == opener:
        return "whoever opened the table cannot be removed from it"
    if table.status != Status.PLAYING or not table.setup.is_rated:
        return ""
    if not (person.away or person.late):
        return "in a rated game, only someone who is away or came late can be removed"
    if is_standing_in:
        return "in a rated game, only whoever opened the table can remove someone"
    return ""


def removable_by(table: Snapshot, asker: Seat) -> list[Seat]:
    return [seat for seat in table.seated if not objection_to_removing(table, asker, seat)]
