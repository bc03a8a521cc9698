"""What a compiled bidder returns, and the rounding of takes to a bid that all bidders share."""

from enum import IntEnum
from typing import NamedTuple

from spades.bids import JUST_NIL, Bids
from spades.bits import highest, lowest
from spades.board import NIL, Bid, Board, partners_bid
from spades.compiled import jitable


class Why(IntEnum):
    """The rule that settled a bid."""

    REGULAR = 0
    NIL = 1
    FORCED_NIL = 2
    EXPLORED = 3
    SHADED = 4
    COMPLETED_TO_14 = 5
    OVERTAKING = 6
    DESPERATE_NIL = 7
    SAFER_THAN_NIL = 8
    ONE_LESS = 9
    BIG_5 = 10
    BIG_6 = 11
    NOT_A_SIGNAL = 12
    ANSWERED_BIG_6 = 13
    DESPERATE_BLIND_NIL = 14
    BEST_CHANCE = 15
    BEST_CHANCE_NIL = 16
    BEST_CHANCE_BLIND_NIL = 17
    FORCED = 18
    STRETCHED_TO_TEN = 19
    STOPPED_AT_TEN = 20
    FEARS_A_SET = 21
    SET_IS_FREE = 22
    OVERTRICKS_COST = 23
    BLIND_SIX = 24
    PARTNERS_BLIND_SIX = 25
    BLIND_NIL_WITH_PASSING = 26
    MISDEAL = 27
    ENOUGH_TO_WIN = 28
    NIL_FROM_BEHIND = 29
    LAST_CHANCE = 30


class Call(NamedTuple):
    bid: Bid
    why: Why


class Estimate(NamedTuple):
    """The terms of Algorithm 1."""

    hand_takes: float
    regular_takes: float
    """`hand_takes`, corrected for the earlier bids. It is never below `sure_tricks`."""
    nil_value: float
    nil_probability: float
    nil_threshold: float
    signalled: bool
    """Whether partner's bid was Big 5."""
    legal: Bids
    sure_tricks: int = 0


class Decision(NamedTuple):
    call: Call
    estimate: Estimate
    explore_chance: float
    """The chance there was of an explored nil, whether or not it came up."""


@jitable
def regular_bid(legal: Bids, takes: float) -> Bid:
    """The nearest legal bid that is not nil, unless only nil is legal."""
    return min(max(int(takes + 0.5), lowest(legal & ~JUST_NIL), NIL), highest(legal))


@jitable
def is_nil_open(board: Board, estimate: Estimate) -> bool:
    """Whether a nil is legal, and partner has not bid one."""
    is_legal = board.rules.nil and estimate.legal & JUST_NIL != 0
    return is_legal and partners_bid(board, board.turn) != NIL


@jitable
def may_bid_nil(board: Board, estimate: Estimate) -> bool:
    """Whether BIS may consider a nil. Some spades rule one out, whatever the curves say."""
    return is_nil_open(board, estimate) and estimate.nil_value > 0


@jitable
def may_resort_to_nil(board: Board, estimate: Estimate) -> bool:
    """Whether BIS may consider a nil when its other bid is poor, even with long spades."""
    has_chance = estimate.nil_value > 0 or not estimate.sure_tricks
    return is_nil_open(board, estimate) and has_chance


@jitable
def with_nil_probability(estimate: Estimate, chance: float) -> Estimate:
    takes, regular_takes, value, _, threshold, signalled, legal, sure = estimate
    return Estimate(takes, regular_takes, value, chance, threshold, signalled, legal, sure)
