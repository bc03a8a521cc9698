"""nilThreshold: the points that a nil must be expected to score."""

from math import exp

from bidding.bis.regular_takes import TYPICAL_BID
from bidding.packed import Bidder
from bidding.tuning import Tuning
from spades.board import NO_BID, Bid, Board, partners_bid
from spades.compiled import jitable
from spades.rules import LEAST_SUICIDE_BID, SOLO, SUICIDE, TRICK_POINTS, WHIZ

CONSTANT_THRESHOLD = 25.0


@jitable
def nil_threshold(
    bidder: Bidder, board: Board, regular: Bid, takes: float, signalled: bool
) -> float:
    tuning = bidder.tuning
    variant = board.rules.variant
    if variant == SOLO:
        return tuning.solo_threshold_per_trick * regular
    if variant == WHIZ:
        return _in_whiz(tuning, board, regular, takes)
    if variant == SUICIDE:
        return _in_suicide(tuning, board, takes)
    threshold = CONSTANT_THRESHOLD
    if bidder.bid_sensitive:  # BIS*
        chances = tuning.star_contract_chance, tuning.star_covering_chance
        threshold = _what_a_nil_gives_up(board, regular, chances) + tuning.star_margin
    threshold += tuning.pass_threshold * board.rules.nil_pass
    return threshold - tuning.big_5_discount * signalled


@jitable
def _in_whiz(tuning: Tuning, board: Board, spades: Bid, takes: float) -> float:
    """The threshold in Whiz, where the only other bid is the number of spades held.

    The less likely the hand is to make that bid, the less a nil gives up.
    """
    log_odds = tuning.whiz_log_odds + tuning.whiz_log_odds_per_take * (takes - spades)
    chances = 1 / (1 + exp(-log_odds)), tuning.whiz_covering_chance
    return _what_a_nil_gives_up(board, spades, chances) + tuning.whiz_margin


@jitable
def _in_suicide(tuning: Tuning, board: Board, takes: float) -> float:
    """The threshold in Suicide, which depends on the hand's strength.

    A regular bid forces a nil on partner, and only a strong hand can cover it.
    """
    spare = takes - LEAST_SUICIDE_BID
    share = tuning.suicide_threshold + tuning.suicide_threshold_per_take * spare
    return share * board.rules.nil_points


@jitable
def _what_a_nil_gives_up(board: Board, regular: Bid, chances: tuple[float, float]) -> float:
    """The side's expected score with a regular bid, less that of partner's bid alone.

    `chances` are those of making the joint contract, and of partner's making its bid alone.
    """
    partners = partners_bid(board, board.turn)
    partners = TYPICAL_BID if partners == NO_BID else partners
    return _expected_points(regular + partners, chances[0]) - _expected_points(partners, chances[1])


@jitable
def _expected_points(contract: int, chance: float) -> float:
    return TRICK_POINTS * contract * (2 * chance - 1)
