"""Whether to bid blind nil. Only the board is consulted, since the hand is still face down."""

from bidding.bis.conventions import partner_bid_big_6, uses_conventions
from bidding.bis.endgame import HIGH_SUM, they_win
from bidding.decision import Call, Why
from bidding.packed import Bidder
from bidding.tuning import Tuning
from spades.board import BLIND_NIL, NIL, NO_BID, Board, deficit, nils, partners_bid, sum_of_bids
from spades.compiled import jitable


@jitable
def blind_call(bidder: Bidder, board: Board) -> Call:
    if uses_conventions(bidder, board) and partner_bid_big_6(board):
        return Call(BLIND_NIL, Why.ANSWERED_BIG_6)
    if bidder.endgame and _is_desperate(bidder, board):
        return Call(BLIND_NIL, Why.DESPERATE_BLIND_NIL)
    if board.rules.blind_nil_pass and _passing_makes_it_worthwhile(bidder.tuning, board):
        return Call(BLIND_NIL, Why.BLIND_NIL_WITH_PASSING)
    return Call(NO_BID, Why.REGULAR)


@jitable
def _passing_makes_it_worthwhile(tuning: Tuning, board: Board) -> bool:
    partners = partners_bid(board, board.turn)
    strength = tuning.blind_pass_assumed_bid if partners == NO_BID else partners
    strength += tuning.blind_pass_per_card * board.rules.blind_nil_pass
    strength += tuning.blind_pass_per_100 * deficit(board, board.turn) / 100
    return partners != NIL and strength >= tuning.blind_pass_strength


@jitable
def _is_desperate(bidder: Bidder, board: Board) -> bool:
    """Whether the opponents' easy contract wins the game, and only a blind nil can overtake it."""
    no_nils = nils(board, 0) + nils(board, 1) == 0
    is_easy = board.bids_made == 3 and no_nils and sum_of_bids(board) < HIGH_SUM
    return (
        is_easy
        and they_win(bidder.tuning, board, NIL)
        and not they_win(bidder.tuning, board, BLIND_NIL)
    )
