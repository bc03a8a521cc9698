"""The nil rule of `rb-tuned`: one threshold on the nil value, whatever has been bid."""

from math import sqrt

from bidding.decision import Estimate, may_bid_nil
from bidding.packed import Bidder
from spades.board import Board
from spades.compiled import jitable

_TAKES_OF_A_NIL = 2


@jitable
def is_tuned_nil(bidder: Bidder, board: Board, estimate: Estimate, takes: float) -> bool:
    tuning = bidder.tuning
    least = tuning.rb_nil_root + tuning.rb_nil_root_per_take * (takes - _TAKES_OF_A_NIL)
    least += tuning.rb_nil_weak_root * bidder.plays_weakly
    return may_bid_nil(board, estimate) and sqrt(estimate.nil_value) > least
