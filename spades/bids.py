"""Which bids are legal. This is where the variants differ most."""

from typing import TypeAlias

from spades.bits import count
from spades.board import (
    BLIND_SIX,
    NIL,
    NO_BID,
    Board,
    bid_blind_six,
    deficit,
    has_bidding,
    is_solo,
    partners_bid,
)
from spades.cards import HAND_SIZE, TRUMPS, Cards, only
from spades.compiled import jitable
from spades.phases import Phase
from spades.rules import BLIND_NIL_DEFICIT, LEAST_SUICIDE_BID, MIRROR, SUICIDE, WHIZ
from spades.seats import Seat, partner_of

Bids: TypeAlias = int
"""A set of bids, with a bit for each."""

JUST_NIL: Bids = 1 << NIL


@jitable
def legal_bids(board: Board, hand: Cards) -> Bids:
    """The bids open to the seat in turn, once it has seen its cards."""
    if board.rules.variant == MIRROR:
        return only(count(hand & TRUMPS))
    if board.rules.variant == WHIZ:
        return JUST_NIL | only(count(hand & TRUMPS))
    return bids_with_any_hand(board, board.turn)


@jitable
def bids_with_any_hand(board: Board, seat: Seat) -> Bids:
    """The bids that the seat could make with some hand or other."""
    variant = board.rules.variant
    least = board.rules.minimum_bid
    partners = partners_bid(board, seat)
    if variant in (MIRROR, WHIZ):
        return _between(NIL, HAND_SIZE)
    if variant == SUICIDE:
        regular = _between(max(least, LEAST_SUICIDE_BID), HAND_SIZE)
        return JUST_NIL | regular if partners == NO_BID else JUST_NIL if partners else regular
    if is_solo(board):
        return JUST_NIL * board.rules.nil | _between(least, HAND_SIZE)
    if bid_blind_six(board, partner_of(seat)):
        return only(BLIND_SIX)
    if partners == NO_BID:
        return _between(NIL, HAND_SIZE)
    return _between(max(least - partners, NIL), HAND_SIZE - partners)


@jitable
def _between(low: int, high: int) -> Bids:
    return (2 << high) - (1 << low)


@jitable
def may_bid_blind(board: Board, seat: Seat) -> bool:
    """Whether the rules allow blind nil. The score is ignored: an import need not give it."""
    return board.rules.blind_nil and bids_with_any_hand(board, seat) & JUST_NIL != 0


@jitable
def is_offered_blind_nil(board: Board, seat: Seat) -> bool:
    is_far_behind = deficit(board, seat) >= BLIND_NIL_DEFICIT
    is_to_bid = board.phase == Phase.BIDDING and board.bids[seat] == NO_BID
    return is_far_behind and is_to_bid and may_bid_blind(board, seat)


@jitable
def may_bid_blind_six(board: Board, seat: Seat) -> bool:
    """Whether the rules allow it and neither partner has bid. The score is ignored here too."""
    return board.rules.blind_six and board.bids[seat] == partners_bid(board, seat) == NO_BID


@jitable
def is_offered_blind_six(board: Board, seat: Seat) -> bool:
    is_far_behind = deficit(board, seat) >= BLIND_NIL_DEFICIT
    return is_far_behind and board.phase == Phase.BIDDING and may_bid_blind_six(board, seat)


@jitable
def may_ask_misdeal(board: Board, seat: Seat, dealt: Cards) -> bool:
    """Whether the seat may ask for a new deal: before its bid or, with no bids, its first card."""
    if not board.rules.misdeal or (dealt & TRUMPS and dealt & board.rules.above_ten):
        return False
    if not has_bidding(board):
        return board.played_by[seat] == 0
    return board.bids[seat] == NO_BID and not bid_blind_six(board, partner_of(seat))


def each_bid(bids: Bids) -> list[int]:
    return [bid for bid in range(BLIND_SIX + 1) if bids >> bid & 1]
