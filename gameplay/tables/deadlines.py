"""What each table is waiting for, how long it waits, and what happens then."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta
from enum import Enum, auto

from gameplay.tables import seating
from gameplay.tables.moves import TableRun, event
from gameplay.tables.snapshot import Access, Snapshot, Status


class Wait(Enum):
    BOTS = auto()
    """A bot is to move. The process that made the last commit is moving it, unless it has died."""
    TURN = auto()
    QUICK_MATCH = auto()
    ABSENT = auto()
    """Someone holds a seat at a table in the lobby and is not connected, while another waits."""
    RESUMING = auto()
    SIGN_OF_LIFE = auto()
    ARRIVAL = auto()
    """Someone has taken a seat, and their page has yet to connect."""
    FRIENDS = auto()
    """A private table has yet to have its first game, and its link may be out for days."""
    ANYONE = auto()
    """Nobody is present at a table that must finish. Bots then play one round."""


PATIENCE = {
    Wait.BOTS: timedelta(seconds=2),
    Wait.QUICK_MATCH: timedelta(seconds=15),
    Wait.ABSENT: timedelta(minutes=1),
    Wait.ARRIVAL: timedelta(seconds=10),
    Wait.ANYONE: timedelta(seconds=20),
    Wait.FRIENDS: timedelta(days=7),
    Wait.RESUMING: timedelta(days=30),
    Wait.SIGN_OF_LIFE: timedelta(hours=1),
}

# A browser shows a run of moves one by one, and that must not eat into the next turn.
_SECONDS_TO_SHOW = {"bid": 0.8, "count": 0.8, "pass": 1.5, "misdeal": 4, "card": 0.6, "trick": 1.3}
_SECONDS_FOR_SHEET_AND_DEAL = 12


def waiting_for(table: Snapshot) -> Wait:
    status, access = table.status, table.setup.access
    if status == Status.PLAYING:
        if table.bot_to_move:
            return Wait.BOTS
        if table.is_on_the_clock:
            return Wait.TURN
        if table.format.must_finish and not (table.present or table.is_paused):
            return Wait.ANYONE
        if len(table.present) == 1 or table.setup.may_pause or table.is_paused:
            return Wait.RESUMING
    elif status == Status.WAITING:
        if access == Access.QUICK:
            return Wait.QUICK_MATCH
        if access == Access.PUBLIC and 0 < len(table.present) < len(table.seated):
            return Wait.ABSENT
        if table.awaited_seats:
            return Wait.ARRIVAL
        if access == Access.PRIVATE and table.game_id is None:
            return Wait.FRIENDS
    return Wait.SIGN_OF_LIFE


def next_deadline(before: Snapshot, run: TableRun, now: datetime) -> datetime | None:
    table = run.table
    wait = waiting_for(table)
    if table.closed:
        return None
    # These deadlines stay as first set, or people's coming and going would put them off for ever.
    is_fixed = wait in (Wait.TURN, Wait.QUICK_MATCH, Wait.ABSENT)
    is_same_turn = is_fixed and table.is_same_turn(before) and table.turn == before.turn
    if is_same_turn and before.due_at and waiting_for(before) == wait:
        return before.due_at
    if wait == Wait.TURN:
        due = now + timedelta(seconds=table.setup.clock + _seconds_to_catch_up(run))
        # A quick move must not use up the time that the others have to read the score sheet.
        return max(due, before.due_at) if before.due_at and before.is_on_the_clock else due
    if wait == Wait.ARRIVAL:
        now = datetime.fromtimestamp(min(table.awaited_seats.values()), UTC)
    due = now + PATIENCE[wait]
    # The hour is near enough for a wait of days, and spares each move a write to the index.
    return due.replace(minute=0, second=0, microsecond=0) if wait == Wait.RESUMING else due


def _seconds_to_catch_up(run: TableRun) -> float:
    seconds = sum(_SECONDS_TO_SHOW.get(event["type"], 0) for event in run.events[1:])
    state = run.state
    have_bid = state.round.bidders[: len(state.round.bids)]
    is_first_person = not state.looked and set(have_bid).isdisjoint(run.table.present)
    return seconds + (_SECONDS_FOR_SHEET_AND_DEAL if is_first_person and state.number > 1 else 1)


def expire(table: Snapshot, now: datetime) -> TableRun | None:
    """Return the change that the table's deadline brings, or None if it has not passed.

    It is None for stalled bots too, since `host.wake_bots` moves them.
    """
    wait = waiting_for(table)
    if table.due_at is None or table.due_at > now or wait == Wait.BOTS:
        return None
    if wait == Wait.TURN:
        assert table.turn is not None
        return seating.mark_away(table, table.turn)
    if wait == Wait.ANYONE:
        assert table.state is not None
        return TableRun(replace(table, state=replace(table.state, unattended=True)))
    run = _without_no_shows(table, now)
    if wait == Wait.QUICK_MATCH and run.table.present:
        return seating.deal(seating.without_absent(run.table))
    if wait == Wait.ABSENT and run.table.present:
        return TableRun(seating.without_absent(run.table))
    return run if wait in (Wait.ABSENT, Wait.ARRIVAL) else seating.close(table)


def _without_no_shows(table: Snapshot, now: datetime) -> TableRun:
    """Mark as away those whose page has had time to connect, and has not."""
    latest = (now - PATIENCE[Wait.ARRIVAL]).timestamp()
    seats = [seat for seat, since in table.awaited_seats.items() if since <= latest]
    for seat in seats:
        table = table.with_away(seat, away=True)
    return TableRun(table, tuple(event("away", seat) for seat in seats))
