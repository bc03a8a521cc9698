"""Algorithm 1 of *Bidding in Spades*, and the adjustments that its appendices add."""

from bidding.bis.conventions import partner_bid_big_5, uses_conventions, with_conventions
from bidding.bis.endgame import with_endgame
from bidding.bis.exploration import stray_call, with_exploration
from bidding.bis.house_rules import with_house_rules
from bidding.bis.nil_chance import nil_chance
from bidding.bis.nil_threshold import nil_threshold
from bidding.bis.regular_takes import correction, hand_takes, sure_tricks
from bidding.decision import (
    Call,
    Decision,
    Estimate,
    Why,
    may_bid_nil,
    may_resort_to_nil,
    regular_bid,
)
from bidding.packed import Bidder, tables_of
from bidding.passing import value_after_passing
from spades.bids import legal_bids
from spades.board import NIL, Board, View
from spades.chance import Dice, happens
from spades.compiled import jitable
from spades.rules import SUICIDE, WHIZ


@jitable
def algorithm_1(bidder: Bidder, view: View) -> tuple[Call, Estimate]:
    """BIS's bid, and the terms that led to it. The comments number the paper's lines."""
    board, tables = view.board, tables_of(bidder)
    legal = legal_bids(board, view.hand)
    signalled = uses_conventions(bidder, board) and partner_bid_big_5(board)
    stake = board.rules.nil_points

    takes, sure = hand_takes(tables, view), sure_tricks(view)
    regular_takes = max(takes + correction(bidder.tuning, board), sure)  # 2
    value = value_after_passing(tables, view.hand, board.rules.nil_pass)  # 3
    probability = nil_chance(bidder, view, value, board.rules.nil_pass, signalled)  # 4
    expected_nil_score = probability * stake + (1 - probability) * -stake  # 5
    regular = regular_bid(legal, regular_takes)
    threshold = nil_threshold(bidder, board, regular, regular_takes, signalled)  # 6

    terms = Estimate(takes, regular_takes, value, probability, threshold, signalled, legal, sure)
    if expected_nil_score > threshold and _is_nil_allowed(board, terms):  # 7
        return Call(NIL, Why.NIL), terms  # 8
    return Call(regular, Why.REGULAR), terms  # 10


@jitable
def _is_nil_allowed(board: Board, terms: Estimate) -> bool:
    """Whiz and Suicide allow a riskier nil, since four low spades must otherwise bid 4."""
    if board.rules.variant in (WHIZ, SUICIDE):
        return may_resort_to_nil(board, terms)
    return may_bid_nil(board, terms)


@jitable
def estimate_hand(bidder: Bidder, view: View) -> Estimate:
    """The terms of Algorithm 1, for those who want its opinion of a hand and not its bid."""
    return algorithm_1(bidder, view)[1]


@jitable
def with_adjustments(
    bidder: Bidder, view: View, estimate: Estimate, call: Call, dice: Dice
) -> Decision:
    """Algorithm 1's bid, after the house rules, the endgame, the conventions and exploration."""
    call = with_house_rules(bidder.tuning, view.board, estimate, call)
    if bidder.endgame:
        call = with_endgame(bidder.tuning, view.board, estimate, call)
    if uses_conventions(bidder, view.board):
        call = with_conventions(view, call)
    if bidder.slips and happens(dice, bidder.slips):
        call = stray_call(view.board, estimate, dice)
    return with_exploration(bidder, view.board, estimate, call, dice)
