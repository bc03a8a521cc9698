"""Algorithm 1 of *Bidding in Spades*, and the adjustments that its appendices add."""

from bidding.bis.conventions import partner_bid_big_5, with_conventions
from bidding.bis.endgame import with_endgame
from bidding.bis.exploration import with_exploration
from bidding.bis.nil_threshold import nil_threshold
from bidding.bis.nil_value import nil_value
from bidding.bis.regular_takes import correction, hand_takes
from bidding.bis.success_curves import earlier_bids, nil_probability
from bidding.decision import Call, Decision, Estimate, Why, may_bid_nil, regular_bid
from bidding.packed import Bidder
from spades.board import NIL, Board, View
from spades.chance import Dice
from spades.compiled import jitable
from spades.rules import NIL_POINTS


@jitable
def estimate_hand(bidder: Bidder, view: View) -> Estimate:
    """Lines 2 to 4, and 6."""
    board = view.board
    signalled = bidder.conventions and partner_bid_big_5(board)
    takes = hand_takes(bidder.tables, view)
    regular_takes = takes + correction(bidder.tuning, board)
    value = nil_value(bidder.tables, view.hand)
    probability = nil_probability(bidder.curves, earlier_bids(board), value, signalled)
    threshold = nil_threshold(bidder, board, regular_bid(board, regular_takes), signalled)
    return Estimate(takes, regular_takes, value, probability, threshold, signalled)


@jitable
def nil_or_regular(board: Board, estimate: Estimate) -> Call:
    """Lines 5 and 7 to 11."""
    made = estimate.nil_probability
    expected_nil_score = made * NIL_POINTS + (1 - made) * -NIL_POINTS
    if expected_nil_score > estimate.nil_threshold and may_bid_nil(board, estimate):
        return Call(NIL, Why.NIL)
    return Call(regular_bid(board, estimate.regular_takes), Why.REGULAR)


@jitable
def bis(bidder: Bidder, view: View, estimate: Estimate, dice: Dice) -> Decision:
    call = nil_or_regular(view.board, estimate)
    if bidder.endgame:
        call = with_endgame(bidder.tuning, view.board, estimate, call)
    if bidder.conventions:
        call = with_conventions(view, call)
    return with_exploration(bidder, view.board, estimate, call, dice)
