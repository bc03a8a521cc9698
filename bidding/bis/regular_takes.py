"""regularTakes: the tricks that a hand should take, and the bid that follows from them."""

from typing import NamedTuple

from bidding.bis.probability_tables import COUNTED_TRICKS, ProbabilityTables
from bidding.tuning import Tuning
from spades.bits import count
from spades.board import NIL, Board, View, is_solo, opponents_nils, partners_bid, sum_of_bids
from spades.cards import (
    ACE,
    CLUBS,
    DIAMONDS,
    HEARTS,
    SIDE_SUITS,
    SPADES,
    TRUMPS,
    Cards,
    Suit,
    card_of,
    holds,
    whole,
    without_lowest,
)
from spades.compiled import jitable
from spades.decks import extra_trumps, honour

SPADE_HONOURS = 4
LONG_SPADES_FROM = 4
"""Each is one more in a deck with jokers."""
TYPICAL_BID = 3


class SpadeTakes(NamedTuple):
    """The spades at their best use: the lowest `cutting` of them cut, the rest are kept."""

    honours: int
    length: int
    cutting: int
    cuts: float


@jitable
def cutters(board: Board) -> int:
    """An opponent on a nil will not cut."""
    return (3 if is_solo(board) else 2) - opponents_nils(board, board.turn)


@jitable
def honour_takes(tables: ProbabilityTables, view: View, suit: Suit, trick: int) -> float:
    """The ace, king and queen take the suit's first three tricks, unless those are cut."""
    held = count(view.hand & whole(suit))
    is_guarded = trick < held and holds(view.hand, card_of(suit, ACE - trick))
    return tables.uncut[suit, cutters(view.board), held, trick] if is_guarded else 0.0


@jitable
def side_suit_takes(tables: ProbabilityTables, view: View, suit: Suit) -> float:
    takes = 0.0
    for trick in range(COUNTED_TRICKS):
        takes += honour_takes(tables, view, suit, trick)
    return takes


@jitable
def protected_honours(deck: Cards, spades: Cards) -> int:
    """The king needs one other spade, the queen two and the jack three."""
    honours = 0
    for higher in range(min(count(spades), SPADE_HONOURS + extra_trumps(deck) // 2)):
        honours += holds(spades, honour(deck, SPADES, higher))
    return honours


@jitable
def spade_takes(tables: ProbabilityTables, view: View) -> SpadeTakes:
    """Turn the lowest spades to cutting one at a time, and keep the best division."""
    deck, kept = view.board.rules.deck, view.hand & TRUMPS
    best = _divided(deck, kept, 0, 0.0)
    cutting, cuts = 0, 0.0
    # A cut is worth more the earlier its trick and, within a trick, the shorter its suit.
    for trick in range(COUNTED_TRICKS):
        for held in range(trick + 1):
            for suit in SIDE_SUITS:
                if kept and count(view.hand & whole(suit)) == held:
                    kept = without_lowest(kept)
                    cutting += 1
                    cuts += tables.uncut[suit, cutters(view.board), held, trick]
                    division = _divided(deck, kept, cutting, cuts)
                    best = division if total(division) > total(best) else best
    return best


@jitable
def _divided(deck: Cards, kept: Cards, cutting: int, cuts: float) -> SpadeTakes:
    length = max(count(kept) - LONG_SPADES_FROM - extra_trumps(deck) // 2, 0)
    return SpadeTakes(protected_honours(deck, kept), length, cutting, cuts)


@jitable
def total(spades: SpadeTakes) -> float:
    return spades.honours + spades.length + spades.cuts


@jitable
def hand_takes(tables: ProbabilityTables, view: View) -> float:
    return (
        total(spade_takes(tables, view))
        + side_suit_takes(tables, view, HEARTS)
        + side_suit_takes(tables, view, DIAMONDS)
        + side_suit_takes(tables, view, CLUBS)
    )


@jitable
def correction(tuning: Tuning, board: Board) -> float:
    """What the earlier bids add: high ones leave fewer tricks, and a nil leaves more."""
    partner_nil = partners_bid(board, board.turn) == NIL
    their_nils = opponents_nils(board, board.turn)
    regular_bids = board.bids_made - partner_nil - their_nils
    return (
        tuning.correction_base
        + tuning.correction_per_bidder * board.bids_made
        + tuning.correction_per_trick * (sum_of_bids(board) - TYPICAL_BID * regular_bids)
        + tuning.correction_partner_nil * partner_nil
        + tuning.correction_opponent_nil * their_nils
        + tuning.solo_correction * is_solo(board)
        + tuning.jokers_correction * extra_trumps(board.rules.deck)
    )
