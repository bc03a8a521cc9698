"""regularTakes: the tricks that a hand should take, and the bid that follows from them."""

from typing import NamedTuple

from bidding.bis.first_clubs import chance_of_opening_trick
from bidding.bis.probability_tables import COUNTED_TRICKS, ProbabilityTables
from bidding.tuning import Tuning
from spades.bits import count, highest
from spades.board import (
    Board,
    View,
    is_solo,
    opponents_nils,
    partner_bid_nil,
    sum_of_bids,
)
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
    without_highest,
    without_lowest,
)
from spades.compiled import jitable
from spades.decks import extra_trumps, honour

SPADE_HONOURS = 4
LONG_SPADES_FROM = 4
"""Both of these numbers are one higher in a deck with jokers."""
TYPICAL_BID = 3
_LONG_RUN = 4
_FEWEST_IN_CONTROL, _CONTROL = 5, (0.0, 0.35, 0.75, 0.95)
"""The second is for a hand with under five spades, with five, with six, and with more."""


class SpadeTakes(NamedTuple):
    """The takes of a hand's spades, when the lowest `cutting` of them cut and the rest are kept."""

    honours: int
    length: int
    cutting: int
    cuts: float


@jitable
def cutters(board: Board) -> int:
    """How many opponents might cut. One who has bid nil will not."""
    return (3 if is_solo(board) else 2) - opponents_nils(board, board.turn)


@jitable
def honour_takes(tables: ProbabilityTables, view: View, suit: Suit, trick: int) -> float:
    """The chance that the suit's ace, king or queen takes its first, second or third trick.

    `trick` counts from 0. The chance is that of no cut, or 0 if the hand lacks that honour or the
    cards to guard it.
    """
    held = count(view.hand & whole(suit))
    played_to = trick + _tricks_wasted(view.board, suit)
    is_guarded = played_to < min(held, COUNTED_TRICKS) and holds(
        view.hand, card_of(suit, ACE - trick)
    )
    return tables.uncut[suit, cutters(view.board), held, played_to] if is_guarded else 0.0


@jitable
def _tricks_wasted(board: Board, suit: Suit) -> int:
    """A first trick of lowest clubs uses up a round of the suit, and nobody may cut it."""
    return int(board.rules.first_trick_clubs and suit == CLUBS)


@jitable
def side_suit_takes(tables: ProbabilityTables, view: View, suit: Suit) -> float:
    takes = 0.0
    for trick in range(COUNTED_TRICKS):
        takes += honour_takes(tables, view, suit, trick)
    if count(view.hand & whole(suit)) < _LONG_RUN:
        return takes
    return takes + _trump_control(view) * max(running_cards(view, suit) - takes, 0.0)


@jitable
def running_cards(view: View, suit: Suit) -> int:
    """The tricks that a side suit must take if nobody can cut it, or 0 if they are few."""
    cards = view.board.rules.deck & whole(suit)
    run = sure_spades(view.hand & cards, cards & ~view.hand) if _trump_control(view) else 0
    return run if run >= _LONG_RUN else 0


@jitable
def _trump_control(view: View) -> float:
    """How far the hand's spades can keep a long side suit from being cut, from 0 to 1."""
    spades = count(view.hand & TRUMPS) - extra_trumps(view.board.rules.deck) // 2
    return _CONTROL[min(max(spades - _FEWEST_IN_CONTROL + 1, 0), len(_CONTROL) - 1)]


@jitable
def protected_honours(deck: Cards, spades: Cards) -> int:
    """Count the protected spade honours.

    The king needs one other spade, the queen two and the jack three.
    """
    honours = 0
    for higher in range(min(count(spades), SPADE_HONOURS + extra_trumps(deck) // 2)):
        honours += holds(spades, honour(deck, SPADES, higher))
    return honours


@jitable
def sure_spades(mine: Cards, theirs: Cards) -> int:
    """How many tricks the spades in `mine` are sure to take.

    It assumes the worst: that one opponent holds all of `theirs`, and sees each of ours before
    playing.
    """
    takes = 0
    while mine and theirs:
        wins = highest(mine) > highest(theirs)
        takes += wins
        theirs = without_lowest(theirs) if wins else without_highest(theirs)
        mine = without_highest(mine)
    return takes + count(mine)


@jitable
def sure_tricks(view: View) -> int:
    """The tricks that a hand's spades must take, however the others lie."""
    return sure_spades(view.hand & TRUMPS, view.board.rules.deck & TRUMPS & ~view.hand)


@jitable
def spade_takes(tables: ProbabilityTables, view: View) -> SpadeTakes:
    """Divide the spades between cutting and keeping in the way that takes most tricks.

    The lowest spades are given to cutting one at a time, and the best division is returned.
    """
    deck = view.board.rules.deck
    kept = view.hand & TRUMPS
    best = _takes_of_division(deck, kept, 0, 0.0)
    cutting, cuts = 0, 0.0
    # A cut is worth more the earlier its trick and, within a trick, the shorter its suit.
    for trick in range(COUNTED_TRICKS):
        for held in range(trick + 1):
            for suit in SIDE_SUITS:
                may_cut = trick >= _tricks_wasted(view.board, suit)
                if kept and may_cut and count(view.hand & whole(suit)) == held:
                    kept = without_lowest(kept)
                    cutting += 1
                    cuts += tables.uncut[suit, cutters(view.board), held, trick]
                    division = _takes_of_division(deck, kept, cutting, cuts)
                    best = division if total(division) > total(best) else best
    return best


@jitable
def _takes_of_division(deck: Cards, kept: Cards, cutting: int, cuts: float) -> SpadeTakes:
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
        + (chance_of_opening_trick(view) if view.board.rules.first_trick_clubs else 0.0)
    )


@jitable
def correction(tuning: Tuning, board: Board) -> float:
    """The takes to add for the earlier bids. High bids leave fewer tricks, and a nil more."""
    partner_nil = partner_bid_nil(board, board.turn)
    their_nils = opponents_nils(board, board.turn)
    passed = board.rules.nil_pass > 0
    regular_bids = board.bids_made - partner_nil - their_nils
    return (
        tuning.correction_base
        + tuning.correction_per_bidder * board.bids_made
        + tuning.correction_per_trick * (sum_of_bids(board) - TYPICAL_BID * regular_bids)
        + tuning.correction_partner_nil * partner_nil
        + tuning.correction_opponent_nil * their_nils
        + tuning.pass_correction_partner * partner_nil * passed
        + tuning.pass_correction_opponent * their_nils * passed
        + tuning.solo_correction * is_solo(board)
        + tuning.jokers_correction * extra_trumps(board.rules.deck)
    )
