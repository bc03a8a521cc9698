"""Which cards to pass: a nil gives away its dangers, and partner gives back what is safe."""

from math import inf

from bidding.bis.nil_value import nil_value, suit_safety
from bidding.bis.probability_tables import ProbabilityTables
from bidding.packed import Bidder, tables_of
from bidding.tuning import Tuning
from spades.bits import count, highest, lowest
from spades.board import View, bid_nil
from spades.cards import (
    CLUBS,
    DIAMONDS,
    HEARTS,
    SPADES,
    SUITS,
    TRUMPS,
    Cards,
    below,
    only,
    rank_of,
    whole,
    without_highest,
    without_lowest,
)
from spades.compiled import compiled, jitable, not_inlined

_LEAST_SAFETY, _LEAST_SPADE_SAFETY = 0.01, 1e-6
"""Stand for a safety of 0, so that the other suits still count. A side ace may yet be cut."""
_PER_RANK_KEPT, _PER_SPADE_RANK_KEPT = 0.998, 0.9
"""Break ties towards keeping low cards. The second applies to spades that must take a trick."""
_SURELY_IN_TABLES, _PER_EXTRA_SPADE = 3, 0.4
"""The second scales the safety of the top three spades, for each that is held below them."""


@compiled
def choose_pass(bidder: Bidder, view: View, received: Cards) -> Cards:
    """The cards for the seat in turn to pass. Its hand includes any that it has `received`."""
    board = view.board
    cards = board.to_pass[board.turn]
    if bid_nil(board, board.turn):
        return dangers(tables_of(bidder), view.hand, cards)
    given = 0
    for _ in range(cards):
        given |= _safest_card(bidder.tuning, board.rules.deck, view.hand & ~given, received)
    return given


@not_inlined
def dangers(tables: ProbabilityTables, hand: Cards, cards: int) -> Cards:
    """The cards whose loss leaves the best nil. They are always the top ones of their suits."""
    best, best_merit = 0, -inf
    for spades in range(cards + 1):
        for hearts in range(cards - spades + 1):
            for diamonds in range(cards - spades - hearts + 1):
                given = _top(hand & whole(SPADES), spades) | _top(hand & whole(HEARTS), hearts)
                given |= _top(hand & whole(DIAMONDS), diamonds)
                given |= _top(hand & whole(CLUBS), cards - spades - hearts - diamonds)
                merit = _merit(tables, hand & ~given) if count(given) == cards else -inf
                if merit > best_merit:
                    best, best_merit = given, merit
    return best


@jitable
def _top(held: Cards, cards: int) -> Cards:
    rest = held
    for _ in range(cards):
        rest = without_highest(rest)
    return held & ~rest


@jitable
def _merit(tables: ProbabilityTables, kept: Cards) -> float:
    merit = 1.0
    for suit in SUITS:
        held = kept & whole(suit)
        safety = _spade_safety(tables, held) if suit == SPADES else suit_safety(tables, held, suit)
        merit *= max(safety, _LEAST_SPADE_SAFETY if suit == SPADES else _LEAST_SAFETY)
        per_rank = _PER_SPADE_RANK_KEPT if suit == SPADES and not safety else _PER_RANK_KEPT
        while held:
            merit *= per_rank ** rank_of(lowest(held))
            held = without_lowest(held)
    return merit


@jitable
def _spade_safety(tables: ProbabilityTables, spades: Cards) -> float:
    """The tables give 0 to any long holding, and so cannot tell a low one from one with the ace."""
    scale = 1.0
    while count(spades) > _SURELY_IN_TABLES and not suit_safety(tables, spades, SPADES):
        spades, scale = without_lowest(spades), scale * _PER_EXTRA_SPADE
    return scale * suit_safety(tables, spades, SPADES)


@jitable
def value_after_passing(tables: ProbabilityTables, hand: Cards, cards: int) -> float:
    """The nil value of what the hand keeps, if it passes so many cards."""
    return nil_value(tables, hand & ~dangers(tables, hand, cards) if cards else hand)


@jitable
def _safest_card(tuning: Tuning, deck: Cards, hand: Cards, received: Cards) -> Cards:
    """The lowest card of some suit: one with few cards under it, from a suit that we can cut."""
    best, least = highest(hand), inf
    for suit in SUITS:
        held = hand & whole(suit)
        if held:
            cost = float(count(deck & below(lowest(held))))
            cost += tuning.pass_back_spade * (held & TRUMPS != 0)
            cost += tuning.pass_back_per_card_held * count(held)
            cost += tuning.pass_back_suit_given * (received & whole(suit) != 0)
            if cost < least:
                best, least = lowest(held), cost
    return only(best)
