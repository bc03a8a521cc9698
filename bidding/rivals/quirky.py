"""A bidder with quirks, which stands for people of every kind when Expert is trained."""

from bidding.bis.regular_takes import TYPICAL_BID
from bidding.decision import Call, Estimate, Why, may_resort_to_nil, regular_bid
from bidding.packed import Bidder
from bidding.rivals.io import io_takes
from bidding.rivals.ms import ms_takes
from bidding.rivals.naive_nil import is_naive_nil
from bidding.rivals.rb import rb_takes
from spades.board import NIL, View
from spades.chance import Dice, roll
from spades.compiled import jitable, not_inlined


@not_inlined
def quirky_call(
    bidder: Bidder, view: View, estimate: Estimate, dice: Dice
) -> tuple[Call, Estimate]:
    """Return the call, and the estimate with the bidder's own count of the hand."""
    quirks, board = bidder.quirks, view.board
    takes = _count(bidder, view, estimate.regular_takes) + quirks.noise * _error(dice)
    hand_takes, _, value, chance, threshold, signalled, legal, sure = estimate
    own = Estimate(hand_takes, takes, value, chance, threshold, signalled, legal, sure)
    chance += quirks.boldness + quirks.nil_noise * _error(dice)
    least = 0.5 + threshold / (2 * board.rules.nil_points)
    wants_nil = is_naive_nil(view) if quirks.has_naive_nil else chance > least
    if wants_nil and may_resort_to_nil(board, estimate):
        return Call(NIL, Why.NIL), own
    return Call(regular_bid(legal, takes), Why.REGULAR), own


@jitable
def _count(bidder: Bidder, view: View, takes: float) -> float:
    quirks, board, deck = bidder.quirks, view.board, int(view.board.rules.deck)
    takes += (
        quirks.like_rb * (rb_takes(bidder, deck, view.hand) - takes)
        + quirks.like_ms * (ms_takes(deck, view.hand) - takes)
        + quirks.like_io * (io_takes(deck, view.hand) - takes)
    )
    takes += quirks.lean + quirks.stretch * (takes - TYPICAL_BID)
    if board.bids_made == 3:
        takes += quirks.fills_in * min(max(11 - board.bid_total - takes, -3.0), 3.0)
    return takes


@jitable
def _error(dice: Dice) -> float:
    """A number with a mean of 0 and a standard deviation of about 1."""
    return (roll(dice, 101) + roll(dice, 101) + roll(dice, 101) - 150) / 50
