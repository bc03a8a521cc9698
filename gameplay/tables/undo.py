"""Taking back a person's last move, and all that the bots did after it."""

from dataclasses import replace

from gameplay.tables.state import TableState
from spades.board import BLIND_NIL
from spades.cards import HAND_SIZE
from spades.errors import IllegalMoveError
from spades.round import Round
from spades.seats import Seat


def may_undo(state: TableState, seat: Seat) -> bool:
    """Whether the seat has a move in this round to take back. A blind bid has shown its cards."""
    played, bid = state.round, state.round.bid_of(seat)
    has_bid = bid is not None and bid < BLIND_NIL
    has_passed = any(one.seat == seat for one in played.passes)
    has_played = bool(played.plays) and played.hand(seat).bit_count() < HAND_SIZE
    return not played.is_over and (has_bid or has_passed or has_played)


def undone(state: TableState, seat: Seat) -> TableState:
    """The state before the seat's last move. A forced card is passed over, if there is more."""
    if not may_undo(state, seat):
        raise IllegalMoveError("you have no move in this round to take back")
    turns = _earlier_turns(state.round, seat)
    before = next((one for one in turns if one.legal_cards.bit_count() != 1), turns[-1])
    state = replace(state, round=before, undone=True)
    if not before.is_bidding:
        return state
    return replace(
        state,
        notes=state.notes[: len(before.bids)],
        looked=True,
        declined_six=state.declined_six or before.is_offered_blind_six(seat),
        count=None,
    )


def _earlier_turns(played: Round, seat: Seat) -> list[Round]:
    """The round as it stood at each of the seat's moves that can be taken back, latest first."""
    turns = [
        replace(played, plays=played.plays[:made])
        for made, card in enumerate(played.plays)
        if played.owner_of(card) == seat
    ][::-1]
    for made, one in enumerate(played.passes):
        if one.seat == seat:
            turns.append(replace(played, plays=(), passes=played.passes[:made]))
    bid = played.bid_of(seat)
    if bid is not None and bid < BLIND_NIL:
        bids = played.bids[: played.bidders.index(seat)]
        turns.append(replace(played, plays=(), passes=(), bids=bids))
    return turns
