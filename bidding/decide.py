"""Choosing a bid with whichever bidder the bot has."""

from bidding.bis.algorithm import algorithm_1, with_adjustments
from bidding.bis.blind_nil import blind_call
from bidding.bis.exploration import with_exploration
from bidding.decision import Call, Decision, Estimate, Why, regular_bid
from bidding.expert.best_bid import best_bid, is_blind_better
from bidding.packed import Bidder, Method
from bidding.rivals.io import io_takes, is_io_nil
from bidding.rivals.ms import ms_takes
from bidding.rivals.naive_nil import is_naive_nil
from bidding.rivals.quirky import quirky_call
from bidding.rivals.rb import rb_takes
from bidding.rivals.tuned_nil import is_tuned_nil
from spades.bids import JUST_NIL, is_offered_blind_nil, may_ask_misdeal
from spades.bits import count, lowest
from spades.board import BLIND_NIL, NIL, NO_BID, Board, View, has_bidding
from spades.chance import Dice
from spades.compiled import compiled, jitable
from spades.rules import LEAST_SUICIDE_BID, SUICIDE


@compiled
def decide_bid(bidder: Bidder, view: View, dice: Dice) -> Decision:
    """The bidder's bid. The nil value is always BIS's, so any bidder's nils can be learned from."""
    call, estimate = algorithm_1(bidder, view)
    if count(estimate.legal) == 1:
        why = Why.FORCED_NIL if estimate.legal == JUST_NIL and view.board.rules.nil else Why.FORCED
        return Decision(Call(lowest(estimate.legal), why), estimate, 0.0)
    if bidder.method == Method.QUIRKY:
        call, estimate = quirky_call(bidder, view, estimate, dice)
    if _follows_bis(bidder):
        return with_adjustments(bidder, view, estimate, call, dice)
    if bidder.method == Method.LEARNED:
        call, estimate, _ = best_bid(bidder, view, estimate)
        return with_exploration(bidder, view.board, estimate, call, dice)
    return Decision(_rivals_call(bidder, view, estimate), estimate, 0.0)


@compiled
def call_blind(bidder: Bidder, board: Board) -> Call:
    """Call blind nil, or call `NO_BID` if the bidder would rather see its cards."""
    if is_offered_blind_nil(board, board.turn):
        if _follows_bis(bidder):
            return blind_call(bidder, board)
        if bidder.method == Method.LEARNED and is_blind_better(bidder, board):
            return Call(BLIND_NIL, Why.BEST_CHANCE_BLIND_NIL)
    return Call(NO_BID, Why.REGULAR)


@compiled
def wants_new_deal(bidder: Bidder, view: View) -> bool:
    """Whether to ask for a new deal, where the seat may: with a poor hand that is no nil either."""
    if not may_ask_misdeal(view.board, view.board.turn, view.hand):
        return False
    call, estimate = algorithm_1(bidder, view)
    is_nil = call.why == Why.NIL and has_bidding(view.board)
    return not is_nil and estimate.hand_takes < bidder.tuning.misdeal_takes


@jitable
def _follows_bis(bidder: Bidder) -> bool:
    """Whether it has BIS's rules for the end of the game and for house rules."""
    return bidder.method == Method.BIS or bidder.method == Method.QUIRKY


@jitable
def _rivals_call(bidder: Bidder, view: View, estimate: Estimate) -> Call:
    takes = rival_takes(bidder, view)
    if bidder.method == Method.RB_TUNED:
        wants_nil = is_tuned_nil(bidder, view.board, estimate, takes)
    else:
        wants_nil = is_io_nil(view) if bidder.method == Method.IO else is_naive_nil(view)
    # In Suicide, a hand too weak for the least regular bid must bid nil.
    if view.board.rules.variant == SUICIDE:
        wants_nil |= takes + 0.5 < LEAST_SUICIDE_BID
    if wants_nil and view.board.rules.nil and estimate.legal & JUST_NIL:
        return Call(NIL, Why.NIL)
    return Call(regular_bid(estimate.legal, takes), Why.REGULAR)


@jitable
def rival_takes(bidder: Bidder, view: View) -> float:
    deck = int(view.board.rules.deck)  # Python overflows on a NumPy integer here.
    if bidder.method == Method.RB or bidder.method == Method.RB_TUNED:
        return rb_takes(bidder, deck, view.hand)
    return ms_takes(deck, view.hand) if bidder.method == Method.MS else io_takes(deck, view.hand)
