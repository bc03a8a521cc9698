"""The one door through which every bidder's bid comes."""

from bidding.bis.algorithm import bis, estimate_hand
from bidding.bis.blind_nil import blind_call
from bidding.bis.exploration import with_exploration
from bidding.decision import Call, Decision, Why, regular_bid
from bidding.expert.best_bid import best_bid, is_blind_better
from bidding.packed import Bidder, Method
from bidding.rivals.io import io_takes, is_io_nil
from bidding.rivals.ms import ms_takes
from bidding.rivals.naive_nil import is_naive_nil
from bidding.rivals.rb import rb_takes
from spades.board import BLIND_NIL, NIL, NO_BID, Board, View, highest_bid, is_offered_blind_nil
from spades.cards import Cards
from spades.chance import Dice
from spades.compiled import compiled, jitable


@compiled
def decide_bid(bidder: Bidder, view: View, dice: Dice) -> Decision:
    """The estimate is always BIS's, so that any bidder's nils can be learned from."""
    estimate = estimate_hand(bidder, view)
    if highest_bid(view.board) == NIL:
        return Decision(Call(NIL, Why.FORCED_NIL), estimate, 0.0)
    if bidder.method == Method.BIS:
        return bis(bidder, view, estimate, dice)
    if bidder.method == Method.LEARNED:
        call, _ = best_bid(bidder, view, estimate)
        return with_exploration(bidder, view.board, estimate, call, dice)
    if is_io_nil(view) if bidder.method == Method.IO else is_naive_nil(view):
        return Decision(Call(NIL, Why.NIL), estimate, 0.0)
    bid = regular_bid(view.board, rival_takes(bidder, view.hand))
    return Decision(Call(bid, Why.REGULAR), estimate, 0.0)


@compiled
def call_blind(bidder: Bidder, board: Board) -> Call:
    """Blind nil, or `NO_BID` to look at the cards."""
    if is_offered_blind_nil(board, board.turn):
        if bidder.method == Method.BIS:
            return blind_call(bidder, board)
        if bidder.method == Method.LEARNED and is_blind_better(bidder, board):
            return Call(BLIND_NIL, Why.BEST_CHANCE_BLIND_NIL)
    return Call(NO_BID, Why.REGULAR)


@jitable
def rival_takes(bidder: Bidder, hand: Cards) -> float:
    if bidder.method == Method.RB:
        return rb_takes(bidder, hand)
    return ms_takes(hand) if bidder.method == Method.MS else io_takes(hand)
