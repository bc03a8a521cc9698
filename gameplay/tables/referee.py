"""Judging and storing a person's move."""

from dataclasses import dataclass

from gameplay.rounds.record import BidNote
from gameplay.tables import store
from gameplay.tables.moves import Run
from gameplay.tables.protocol import ErrorCode, Look, MakeBid, Move
from gameplay.tables.store import Snapshot
from spades.errors import IllegalMoveError
from spades.notation import SEAT_NAMES
from spades.seats import Seat


@dataclass
class RefusedError(Exception):
    code: ErrorCode
    message: str


_STALE = "the table has moved on since that move was made"


def seated(table_id: str, player_id: int | None) -> tuple[Snapshot, Seat]:
    table = store.load(table_id)
    seat = None if table is None else table.seat_of(player_id)
    if table is None or seat is None:
        raise RefusedError("no_seat", "you have no seat at this table")
    return table, seat


def make_move(table_id: str, player_id: int | None, move: Move) -> tuple[Snapshot, Run]:
    """Returns once the move is committed. A refused one has changed nothing."""
    table, seat = seated(table_id, player_id)
    turn = table.state.turn
    if move.version != table.version:
        raise RefusedError("stale", _STALE)
    if turn != seat:
        why = "the game is over" if turn is None else f"it is {SEAT_NAMES[turn]}'s turn"
        raise RefusedError("out_of_turn", why)
    try:
        run = _apply(table, seat, move)
    except IllegalMoveError as error:
        raise RefusedError("illegal", str(error)) from None
    after = store.commit(table, run)
    if after is None:
        raise RefusedError("stale", _STALE)
    return after, run


def _apply(table: Snapshot, seat: Seat, move: Move) -> Run:
    run = Run(table.state)
    if isinstance(move, Look):
        return run.look()
    if isinstance(move, MakeBid):
        hand = table.state.round.hands[seat]
        return run.bid(move.bid, BidNote.of_guest(hand, move.bid, table.people[seat]))
    return run.play(move.card)
