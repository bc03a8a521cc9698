"""Algorithm 1 of *Bidding in Spades*, and the adjustments that its appendices add."""

from bidding.bis.conventions import partner_bid_big_5, uses_conventions, with_conventions
from bidding.bis.endgame import with_endgame
from bidding.bis.exploration import with_exploration
from bidding.bis.nil_threshold import nil_threshold
from bidding.bis.nil_value import nil_value
from bidding.bis.regular_takes import correction, hand_takes
from bidding.bis.success_curves import earlier_bids, nil_probability
from bidding.decision import Call, Decision, Estimate, Why, may_bid_nil, regular_bid
from bidding.packed import Bidder
from spades.bids import legal_bids
from spades.board import NIL, Board, View
from spades.chance import Dice
from spades.compiled import jitable


@jitable
def estimate_hand(bidder: Bidder, view: View) -> Estimate:
    """Lines 2 to 4, and 6."""
    board, legal = view.board, legal_bids(view.board, view.hand)
    signalled = uses_conventions(bidder, board) and partner_bid_big_5(board)
    takes = hand_takes(bidder.tables, view)
    regular_takes = takes + correction(bidder.tuning, board)
    value = nil_value(bidder.tables, view.hand)
    probability = nil_probability(bidder.curves, earlier_bids(board), value, signalled)
    threshold = nil_threshold(
        bidder, board, regular_bid(legal, regular_takes), regular_takes, signalled
    )
    return Estimate(takes, regular_takes, value, probability, threshold, signalled, legal)


@jitable
def nil_or_regular(board: Board, estimate: Estimate) -> Call:
    """Lines 5 and 7 to 11."""
    made, points = estimate.nil_probability, board.rules.nil_points
    expected_nil_score = made * points + (1 - made) * -points
    if expected_nil_score > estimate.nil_threshold and may_bid_nil(board, estimate):
        return Call(NIL, Why.NIL)
    return Call(regular_bid(estimate.legal, estimate.regular_takes), Why.REGULAR)


@jitable
def bis(bidder: Bidder, view: View, estimate: Estimate, dice: Dice) -> Decision:
    call = nil_or_regular(view.board, estimate)
    if bidder.endgame:
        call = with_endgame(bidder.tuning, view.board, estimate, call)
    if uses_conventions(bidder, view.board):
        call = with_conventions(view, call)
    return with_exploration(bidder, view.board, estimate, call, dice)
