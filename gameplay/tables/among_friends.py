"""What friends can do at a table: swap and keep seats, pause, and play on without someone."""

from dataclasses import replace

from gameplay.tables import seating, winners_stay
from gameplay.tables.moves import TableRun, event
from gameplay.tables.refusals import RefusedError
from gameplay.tables.snapshot import Access, KeptFor, Snapshot, Status
from spades.notation import SEAT_NAMES
from spades.seats import Seat, partner_of


def may_arrange(table: Snapshot, seat: Seat | None) -> bool:
    """Whether the person in that seat may swap and keep seats now."""
    access = table.setup.access
    has_say = access == Access.PRIVATE or (access == Access.PUBLIC and seat == table.host)
    return table.status == Status.WAITING and seat is not None and has_say


def _check_arranging(table: Snapshot, seat: Seat | None) -> None:
    if table.status != Status.WAITING:
        raise RefusedError("illegal", "the game has started")
    if not may_arrange(table, seat):
        raise RefusedError(
            "illegal", "seats are arranged by those at a table for friends, or by a table's host"
        )


def swap(table: Snapshot, seat: Seat, own: Seat, other: Seat) -> TableRun | None:
    """Let the person in `seat` change places with whoever has `other`, or has it kept for them.

    They name their `own` seat, so that a request which is sent twice does not swap them back.
    """
    if seat != own or seat == other:
        return None
    _check_arranging(table, seat)
    kept_for = {seat if at == other else at: one for at, one in table.kept_for.items()}
    after = table.with_person(seat, table.people[other]).with_person(other, table.people[seat])
    events = tuple(event("sit", at) for at in (other, seat) if after.people[at])
    return TableRun(replace(after, kept_for=kept_for), events)


def keep_seat(
    table: Snapshot, asker: Seat | None, seat: Seat | None, whom: KeptFor
) -> TableRun | None:
    """Keep the seat for someone. With no `seat`, it is any free one, and first the partner's."""
    _check_arranging(table, asker)
    assert asker is not None
    if whom in table.kept_for.values():
        return None
    free = [at for at in table.free_seats if at not in table.kept_for]
    if not free:
        raise RefusedError("illegal", "no seat is free")
    if seat is None:
        seat = partner_of(asker) if partner_of(asker) in free else free[0]
    if seat not in free:
        raise RefusedError("illegal", f"{SEAT_NAMES[seat]} is taken")
    return TableRun(replace(table, kept_for={**table.kept_for, seat: whom}))


def stop_keeping(table: Snapshot, asker: Seat | None, seat: Seat) -> TableRun | None:
    _check_arranging(table, asker)
    return _without_kept(table, [seat])


def stop_keeping_for(table: Snapshot, player_id: int) -> TableRun | None:
    return _without_kept(table, [at for at, one in table.kept_for.items() if one.id == player_id])


def _without_kept(table: Snapshot, seats: list[Seat]) -> TableRun | None:
    kept_for = {at: one for at, one in table.kept_for.items() if at not in seats}
    if kept_for == table.kept_for:
        return None
    return winners_stay.filled(TableRun(replace(table, kept_for=kept_for)))


def pause(table: Snapshot, _seat: Seat) -> TableRun | None:
    if not table.setup.may_pause:
        raise RefusedError("illegal", "only an unrated game among friends can be paused")
    if table.status != Status.PLAYING or table.is_paused:
        return None
    return TableRun(replace(table, is_paused=True))


def resume(table: Snapshot, seat: Seat) -> TableRun | None:
    if not table.is_paused:
        return None
    table = replace(table, is_paused=False)
    return seating.come_back(table, seat) or TableRun(table)


def substitute(table: Snapshot, seat: Seat) -> TableRun | None:
    """Have a bot play for the person in turn. With no clock, nothing else would."""
    if table.setup.clock or not table.setup.may_pause:
        raise RefusedError("illegal", "here a bot plays for someone only when their clock runs out")
    return seating.mark_away(table, seat) if table.turn == seat and not table.is_paused else None
