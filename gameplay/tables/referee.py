"""Checking what a person asks of a table, and turning it into a change or a refusal."""

from dataclasses import replace

from gameplay.tables import among_friends, seating
from gameplay.tables.moves import TableRun
from gameplay.tables.protocol import (
    Act,
    AddRandomness,
    Hint,
    Look,
    MakeBid,
    MakeClaim,
    Misdeal,
    Move,
    PassCards,
    PlayCard,
    Remove,
    Request,
    Substitute,
    Swap,
    Undo,
)
from gameplay.tables.refusals import RefusedError
from gameplay.tables.snapshot import Snapshot
from gameplay.turns.round_record import BidNote
from spades.errors import IllegalMoveError
from spades.notation import SEAT_NAMES, read_card, read_card_set
from spades.position import Position
from spades.seats import Seat

_ACTS = {
    "start": seating.start,
    "back": seating.come_back,
    "rematch": seating.rematch,
    "pause": among_friends.pause,
    "resume": among_friends.resume,
}


def judge(table: Snapshot, player_id: int, request: Request) -> TableRun | None:
    if request.type == "leave" and any(one.id == player_id for one in table.line):
        return seating.leave(table, player_id)
    seat = seat_at(table, player_id)
    if isinstance(request, Act):
        if request.type == "leave":
            return seating.leave(table, player_id)
        return _ACTS[request.type](table, seat)
    if isinstance(request, Swap):
        return among_friends.swap(table, seat, request.own, request.seat)
    if isinstance(request, Substitute):
        return among_friends.substitute(table, request.seat)
    if isinstance(request, Remove):
        return seating.remove(table, seat, request.seat)
    if isinstance(request, AddRandomness):
        return seating.add_randomness(table, player_id, request.commitment, request.randomness)
    if isinstance(request, Undo):
        return _undo(table, seat, request.version)
    _check_turn(table, seat, request.version)
    run = seating.come_back(table, seat) or TableRun(table)
    if run.table.turn != seat:  # Now that the person is back, partner's count comes first.
        return run
    try:
        return _apply(run, seat, request)
    except IllegalMoveError as error:
        raise RefusedError("illegal", str(error)) from None


def _undo(table: Snapshot, seat: Seat, version: int) -> TableRun:
    if not table.setup.has_undo:
        raise RefusedError("illegal", "undo is for an unrated game alone with bots")
    _check_version(table, version)
    try:
        return TableRun(table).undo(seat)
    except IllegalMoveError as error:
        raise RefusedError("illegal", str(error)) from None


def position_for_hint(table: Snapshot, player_id: int, request: Hint) -> Position:
    """The position that a hint may use, which is no more than the seat has been shown.

    While a blind bid is on offer it has no cards. Raises RefusedError unless the table has hints
    and it is this player's turn.
    """
    seat = seat_at(table, player_id)
    if not table.setup.hints:
        kind = "friendly" if table.setup.friendly else "rated"
        raise RefusedError("illegal", f"this game is {kind}, so it has no hints")
    _check_turn(table, seat, request.version)
    assert table.state is not None
    if table.state.asking.is_face_down(seat):
        return table.state.asking.round_for(seat).position(blind=True)
    # A review knows nothing of a declined blind six, and must be given the very same position.
    return replace(table.state.asking.round_for(seat).position(), rules=table.setup.rules)


def _check_version(table: Snapshot, version: int) -> None:
    if not table.turn_version <= version <= table.version:
        raise RefusedError("stale", "the table has moved on since that move was made")


def _check_turn(table: Snapshot, seat: Seat, version: int) -> None:
    _check_version(table, version)
    if table.is_paused:
        raise RefusedError("illegal", "the game is paused")
    if table.turn != seat:
        raise RefusedError("out_of_turn", _whose_turn(table))


def seat_at(table: Snapshot, player_id: int) -> Seat:
    seat = table.seat_of(player_id)
    if seat is None:
        raise RefusedError("illegal", "you are watching, and have no seat")
    return seat


def _whose_turn(table: Snapshot) -> str:
    if table.turn is None:
        return "the game is over" if table.state else "the game has not started"
    return f"it is {SEAT_NAMES[table.turn]}'s turn"


def _apply(run: TableRun, seat: Seat, move: Move) -> TableRun:
    played = run.state.round
    deck = played.rules.pack
    match move:
        case PlayCard():
            return run.play(read_card(move.card, deck))
        case Look():
            return run.look()
        case Misdeal():
            return run.misdeal()
        case MakeClaim():
            return run.claim()
        case MakeBid():
            return run.bid(move.bid, BidNote.of_guest(played, seat, move.bid))
        case PassCards():
            return run.pass_cards(read_card_set(" ".join(move.cards), deck))
