"""Bids that BIS would not make, to learn how they fare: noisy BIS's nils, and stray bids."""

from bidding.bis.endgame import game_can_end
from bidding.bis.nil_chance import has_plain_nils
from bidding.decision import Call, Decision, Estimate, Why, may_bid_nil, regular_bid
from bidding.packed import Bidder
from spades.bids import JUST_NIL
from spades.board import NIL, Board
from spades.cards import HAND_SIZE
from spades.chance import Dice, happens, roll
from spades.compiled import jitable

HOPELESS_VALUE = 0.02
HOPELESS_SHARE = 0.1
"""Scales the chance of exploring a hopeless hand. Most hands are, and one more teaches little."""


@jitable
def with_exploration(
    bidder: Bidder, board: Board, estimate: Estimate, call: Call, dice: Dice
) -> Decision:
    chance = explore_chance(bidder, board, estimate, call)
    if chance and happens(dice, chance):
        call = Call(NIL, Why.EXPLORED)
    return Decision(call, estimate, chance)


@jitable
def explore_chance(bidder: Bidder, board: Board, estimate: Estimate, call: Call) -> float:
    if not bidder.noise or call.bid == NIL or game_can_end(bidder.tuning, board, call.bid):
        return 0.0
    tries_any = bidder.explores_the_absurd and board.rules.nil and estimate.legal & JUST_NIL != 0
    if not (tries_any or (may_bid_nil(board, estimate) and has_plain_nils(board.rules))):
        return 0.0
    return bidder.noise * (HOPELESS_SHARE if estimate.nil_value < HOPELESS_VALUE else 1.0)


@jitable
def stray_call(board: Board, estimate: Estimate, dice: Dice) -> Call:
    """A bid within a few tricks of the hand's count, or a nil, or now and then any bid."""
    may_nil = board.rules.nil and estimate.legal & JUST_NIL != 0
    if may_nil and happens(dice, 0.06 + 0.5 * estimate.nil_probability):
        return Call(NIL, Why.EXPLORED)
    bid = round(estimate.regular_takes) + roll(dice, 3) + roll(dice, 4) - 2 - roll(dice, 2)
    bid = roll(dice, HAND_SIZE + 1) if happens(dice, 0.04) else bid
    is_zero = bid <= 0 and not board.rules.nil and estimate.legal & JUST_NIL != 0
    return Call(NIL if is_zero else regular_bid(estimate.legal, bid), Why.REGULAR)
