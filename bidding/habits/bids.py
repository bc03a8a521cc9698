"""The chance that a person makes a bid with a hand: first nil or not, then how many tricks."""

from math import exp, sqrt
from typing import Annotated

from bidding.bis.regular_takes import TYPICAL_BID
from bidding.bis.success_curves import earlier_bids, nil_probability
from bidding.decision import Estimate, with_nil_probability
from bidding.habits.packed import HAND_FACTS, SLIP, BiddingHabits
from bidding.packed import Bidder
from spades.bids import JUST_NIL
from spades.bits import count, highest, lowest
from spades.board import NIL, NO_BID, Bid, View, deficit, opponents_nils, partners_bid
from spades.cards import (
    ACE,
    KING,
    QUEEN,
    SIDE_SUITS,
    TEN,
    TRUMPS,
    card_of,
    holds,
    whole,
    without_lowest,
)
from spades.compiled import Array, Record, jitable, not_inlined, on_stack
from spades.decks import standard_rank

_BID_SPREAD = 0.8
"""With no weights, bids lie about this far from BIS's count."""
_NIL_CHANCE, _NIL_SPREAD = 0.65, 0.12
"""With no weights, half of the hands whose nil has the first chance bid it."""


class HandFacts(Record):
    values: Annotated[Array[float], HAND_FACTS]


_HAND_FACTS = HandFacts.layout()


@jitable
def as_shipped(bidder: Bidder, view: View, estimate: Estimate) -> Estimate:
    """The estimate by the shipped curves, so that habits keep their meaning when curves change."""
    sequence = earlier_bids(view.board)
    chance = nil_probability(bidder.shipped_curves, sequence, estimate.nil_value, False)
    return with_nil_probability(estimate, chance)


@jitable
def describe_for_bid(view: View, estimate: Estimate, facts: HandFacts) -> None:
    """Write down what people go by when they bid. Each fact is near 0 for a typical hand."""
    board, spades = view.board, view.hand & TRUMPS
    aces = kings = queens = shortness = 0
    for suit in SIDE_SUITS:
        aces += holds(view.hand, card_of(suit, ACE))
        kings += holds(view.hand, card_of(suit, KING))
        queens += holds(view.hand, card_of(suit, QUEEN))
        shortness += max(2 - count(view.hand & whole(suit)), 0)
    top = standard_rank(board.rules.deck, highest(spades)) if spades else 0
    top_three = count(spades >> (highest(board.rules.deck & TRUMPS) - 2))
    partners = partners_bid(board, board.turn)
    listed = (
        1.0,
        estimate.regular_takes - TYPICAL_BID,
        estimate.regular_takes - estimate.hand_takes,
        aces - 0.75,
        kings - 0.75,
        queens - 0.75,
        top_three - 0.75,
        count(spades) - 3.0,
        max(count(spades) - 3.0, 0.0),
        float(shortness),
        (top - TEN) / 3,
        3 * sqrt(estimate.nil_value),
        1.0 * (estimate.nil_value == 0),
        2 * estimate.nil_probability,
        0.0 if partners in (NO_BID, NIL) else (partners - TYPICAL_BID) / 2,
        1.0 * (partners == NIL),
        float(opponents_nils(board, board.turn)),
        min(max(deficit(board, board.turn) / 150, -1.0), 1.0),
    )
    for fact in range(HAND_FACTS):
        facts.values[fact] = listed[fact]


@jitable
def first_guess_of_nil(estimate: Estimate) -> float:
    """The log-odds of a nil bid, before any habit is added."""
    return (estimate.nil_probability - _NIL_CHANCE) / _NIL_SPREAD


@jitable
def first_guess_of_bid(estimate: Estimate, bid: Bid) -> float:
    """The log-odds of a regular bid against the others, before any habit is added."""
    return -(((bid - estimate.regular_takes) / _BID_SPREAD) ** 2) / 2


@not_inlined
def chance_of_persons_bid(bidder: Bidder, view: View, estimate: Estimate, bid: Bid) -> float:
    """The chance of this bid, which must be one of several legal ones under rules with nil."""
    habits, facts = bidder.habits, on_stack(_HAND_FACTS)
    estimate = as_shipped(bidder, view, estimate)
    describe_for_bid(view, estimate, facts)
    log_odds, a_trick = first_guess_of_nil(estimate), 0.0
    for fact in range(HAND_FACTS):
        log_odds += habits.nil[fact] * facts.values[fact]
        a_trick += habits.tricks[fact] * facts.values[fact]
    nil = (1 - SLIP) / (1 + exp(-log_odds)) + SLIP / 2 if estimate.legal & JUST_NIL else 0.0
    if bid == NIL:
        return nil
    regular = rest = estimate.legal & ~JUST_NIL
    its, odds = _log_odds(habits, estimate, a_trick, bid), 0.0
    while rest:
        odds += exp(min(_log_odds(habits, estimate, a_trick, lowest(rest)) - its, 50.0))
        rest = without_lowest(rest)
    return (1 - nil) * ((1 - SLIP) / odds + SLIP / count(regular))


@jitable
def _log_odds(habits: BiddingHabits, estimate: Estimate, a_trick: float, bid: Bid) -> float:
    size, squared = bid - TYPICAL_BID, habits.by_bid[len(habits.by_bid) - 1]
    habit = habits.by_bid[bid] + a_trick * size + squared * size * size / 2
    return first_guess_of_bid(estimate, bid) + habit
