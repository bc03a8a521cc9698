"""Coming and going, starting and closing. A function returns None if nothing would change."""

from dataclasses import replace

from gameplay.tables import winners_stay
from gameplay.tables.moves import TableRun, event
from gameplay.tables.places import named_apart, seated_at
from gameplay.tables.refusals import RefusedError
from gameplay.tables.removal import objection_to_removing
from gameplay.tables.shuffling import dealer_from
from gameplay.tables.snapshot import Access, Person, Snapshot, Status
from gameplay.tables.state import TableState
from gameplay.text.names import name_key
from spades.notation import SEAT_NAMES
from spades.round import Round
from spades.seats import EAST, NORTH, SEATS, SOUTH, WEST, Seat
from spades.standing import Standing

_FILLED_IN_ORDER = (SOUTH, NORTH, WEST, EAST)
"""The first friend to come is the host's partner."""


def sit(
    table: Snapshot, person: Person, seat: Seat | None = None, *, owns_name: bool = False
) -> TableRun | None:
    """Seat the person at `seat`, or at any free one if it is None.

    Someone already seated moves to the seat named. Once a game among friends has started, a
    newcomer takes over from a bot. Raises RefusedError if the seat cannot be had. An account
    `owns_name`, and a guest does not.
    """
    old = table.seat_of(person.id)
    if old is not None and seat in (None, old):
        return None
    if person.id in table.removed:
        raise RefusedError("illegal", "the host has removed you from this table")
    if table.status != Status.WAITING and not (old is None and table.takes_latecomers):
        raise RefusedError("illegal", "the game has started")
    if seat is None:
        seat = _seat_for(table, person)
    if table.people[seat]:
        raise RefusedError("illegal", f"{SEAT_NAMES[seat]} is taken")
    if seat not in table.seats_open_to(person.id):
        raise RefusedError("illegal", f"that seat is kept for {table.kept_for[seat].name}")
    person = replace(person, late=table.status == Status.PLAYING)
    table = table if old is None else table.with_person(old, None)
    table = seated_at(table, seat, person, owns_name=owns_name)
    return _quick_start(table) or TableRun(changing_hands(table, seat), (event("sit", seat),))


def _seat_for(table: Snapshot, person: Person) -> Seat:
    """The seat that is kept for the person, or else the first that is kept for nobody."""
    for seat, one in table.kept_for.items():
        if one.id == person.id or (one.id is None and name_key(one.name) == name_key(person.name)):
            return seat
    for seat in _FILLED_IN_ORDER:
        if seat in table.free_seats and seat not in table.kept_for:
            return seat
    why = "every free seat is kept for someone" if table.free_seats else "the table is full"
    raise RefusedError("illegal", why)


def _quick_start(table: Snapshot) -> TableRun | None:
    """Start a quick match that is full. A further game waits until all have agreed to it."""
    if table.setup.access != Access.QUICK or table.status != Status.WAITING or table.free_seats:
        return None
    return deal(table) if table.game_id is None or len(table.present) == len(SEATS) else None


def remove(table: Snapshot, asker: Seat, seat: Seat) -> TableRun | None:
    """Let the host free another person's seat for good. In a game, a bot takes it."""
    if objection := objection_to_removing(table, asker, seat):
        raise RefusedError("illegal", objection)
    person = table.people[seat]
    if person is None:
        return None
    table = replace(table.with_person(seat, None), removed=(*table.removed, person.id))
    return winners_stay.filled(TableRun(changing_hands(table, seat), (event("remove", seat),)))


def changing_hands(table: Snapshot, seat: Seat) -> Snapshot:
    """Note that a person and a bot share the seat's round, so that neither has credit for it."""
    if table.state is None or table.status != Status.PLAYING:
        return table
    return replace(table, state=replace(table.state, substituted=table.state.substituted | {seat}))


def leave(table: Snapshot, player_id: int | None) -> TableRun | None:
    """Let the player leave, and close the table if nobody else has a seat.

    Once a game with others has started, the seat stays its owner's, and a bot plays it.
    """
    seat = table.seat_of(player_id)
    if seat is None:
        return winners_stay.leave_line(table, player_id)
    if table.status == Status.WAITING:
        run = winners_stay.filled(TableRun(table.with_person(seat, None), (event("leave", seat),)))
        return run if run.table.seated else close(table)
    if len(table.seated) == 1 and not table.format.must_finish:
        return close(table)
    if table.seated[seat].left:
        return None
    return TableRun(table.with_away(seat, away=True, left=True), (event("away", seat),))


def mark_away(table: Snapshot, seat: Seat) -> TableRun | None:
    if seat not in table.present:
        return None
    return TableRun(table.with_away(seat, away=True), (event("away", seat),))


def come_back(table: Snapshot, seat: Seat) -> TableRun | None:
    if seat in table.present:
        return None
    table = table.with_away(seat, away=False)
    return _quick_start(table) or TableRun(table, (event("back", seat),))


def connect(table: Snapshot, player_id: int) -> TableRun | None:
    """Note that the page of a player who was awaited has connected."""
    if player_id not in table.awaited:
        return None
    awaited = {one: since for one, since in table.awaited.items() if one != player_id}
    return TableRun(replace(table, awaited=awaited))


def disconnect(table: Snapshot, player_id: int) -> TableRun | None:
    """Mark a player whose socket has closed as away, unless a game is being played.

    In a game it may be only a reload, so there the turn clock decides.
    """
    seat = table.seat_of(player_id)
    if seat is None:
        return winners_stay.step_away(table, player_id)
    return mark_away(table, seat) if table.status in (Status.WAITING, Status.OVER) else None


def hand_over(
    table: Snapshot, player_id: int, to: Person, *, owns_name: bool = False
) -> TableRun | None:
    """Give another player, or the same one under a new name, the player's place at the table.

    That is their seat or their place in line, their being its opener, and their having been
    removed. The seat is freed instead if the other player has one already, or may not sit here.
    """
    seat, heirs_seat = table.seat_of(player_id), table.seat_of(to.id)
    opener = to.id if table.opener == player_id else table.opener
    is_barred = player_id in table.removed and heirs_seat is None and to.id not in table.removed
    after = replace(table, opener=opener, removed=table.removed + (to.id,) * is_barred)
    after = winners_stay.handed_over(after, player_id, to)
    if seat is None:
        return None if after == table else TableRun(after)
    if heirs_seat not in (None, seat) or to.id in table.removed:
        if len(table.seated) == 1:
            return close(after)
        return TableRun(
            changing_hands(after.with_person(seat, None), seat), (event("leave", seat),)
        )
    after = after.with_person(
        seat, replace(table.seated[seat], id=to.id, name=to.name, face=to.face)
    )
    return TableRun(named_apart(after, seat, owns_name=owns_name), (event("sit", seat),))


def add_randomness(
    table: Snapshot, player_id: int, commitment: str, randomness: str
) -> TableRun | None:
    """Mix a seated player's randomness into the next game's seed, unless it has come too late."""
    shuffle = table.next_shuffle
    if shuffle is None or shuffle.commitment != commitment or table.status == Status.PLAYING:
        return None
    seated = {person.id for person in table.seated.values()}
    mixed = shuffle.keeping(seated).adding(player_id, randomness)
    return None if mixed == shuffle else TableRun(replace(table, next_shuffle=mixed))


def start(table: Snapshot, seat: Seat) -> TableRun | None:
    if table.status != Status.WAITING:
        return None
    if table.setup.access == Access.QUICK and table.game_id:
        table = without_absent(table.with_away(seat, away=False))  # They have not agreed to it.
    if seat != table.host and table.free_seats:
        raise RefusedError("illegal", "only the host can start before the table is full")
    return deal(table.with_away(seat, away=False))


def deal(table: Snapshot) -> TableRun:
    """Start a game with a random dealer. A bot substitutes at once for anyone not connected."""
    rules, (shuffle, following) = table.setup.rules, table.format.shuffles(table)
    table = replace(table, shuffle=shuffle, next_shuffle=following)
    dealer, hands = dealer_from(shuffle.seed, 1), table.hands_for(1)
    standing = Standing.opening(rules)
    state = TableState(Round(dealer=dealer, hands=hands, standing=standing, rules=rules))
    people = tuple(person and replace(person, late=False) for person in table.people)
    table = replace(table, state=state, people=people, game_id=None, awaited={}, kept_for={})
    return TableRun(table, ({"type": "start"},))


def rematch(table: Snapshot, seat: Seat) -> TableRun | None:
    """After a game, go back to choosing seats, without the people who are away.

    Those who have called next take the losers' seats.
    For a person alone with bots, the next game is dealt at once. A quick match starts by itself,
    so there the others are away until they too ask to play again.
    """
    is_quick = table.setup.access == Access.QUICK
    if table.status != Status.OVER:
        return come_back(table, seat) if is_quick and table.status == Status.WAITING else None
    table = without_absent(table.with_away(seat, away=False))
    if table.setup.access == Access.ALONE:
        return deal(table)
    for other in table.present if is_quick else ():
        table = table.with_away(other, away=other != seat)
    losers = winners_stay.losers(table)
    run = TableRun(replace(table, state=None, shuffle=None), (event("rematch", seat),))
    return winners_stay.filled(run, losers)


def without_absent(table: Snapshot) -> Snapshot:
    present = table.present
    return replace(table, people=tuple(table.people[at] if at in present else None for at in SEATS))


def close(table: Snapshot) -> TableRun:
    nobody = (None,) * len(SEATS)
    table = replace(table, closed=True, state=None, people=nobody, kept_for={}, line=())
    return TableRun(table, ({"type": "close"},))
