"""nilThreshold: the points that a nil must be expected to score."""

from bidding.bis.regular_takes import TYPICAL_BID
from bidding.packed import Bidder
from bidding.tuning import Tuning
from spades.board import NO_BID, Bid, Board
from spades.compiled import jitable
from spades.rules import TRICK_POINTS
from spades.seats import partner_of

CONSTANT_THRESHOLD = 25.0


@jitable
def nil_threshold(bidder: Bidder, board: Board, regular: Bid, signalled: bool) -> float:
    threshold = CONSTANT_THRESHOLD
    if bidder.bid_sensitive:
        threshold = _what_a_nil_gives_up(bidder.tuning, board, regular)
    return threshold - bidder.tuning.big_5_discount * signalled


@jitable
def _what_a_nil_gives_up(tuning: Tuning, board: Board, regular: Bid) -> float:
    """BIS*: the side's expected score with a regular bid, less partner's alone."""
    partners = board.bids[partner_of(board.turn)]
    partners = TYPICAL_BID if partners == NO_BID else partners
    together = _expected_points(regular + partners, tuning.star_contract_chance)
    return together - _expected_points(partners, tuning.star_covering_chance) + tuning.star_margin


@jitable
def _expected_points(contract: int, chance: float) -> float:
    return TRICK_POINTS * contract * (2 * chance - 1)
