"""IO: the bidder of cardgames.io, as the paper gives it."""

from bidding.decision import regular_bid
from spades.bids import legal_bids
from spades.bits import count
from spades.board import View, partners_bid
from spades.cards import (
    ACE,
    KING,
    SIDE_SUITS,
    SPADES,
    TRUMPS,
    Cards,
    above,
    card_of,
    holds,
    only,
    whole,
)
from spades.compiled import jitable
from spades.decks import honour

HIGH_SPADES = 5
"""How many of the top spades count as high. In the standard deck they are the ten and up."""
ACES_AND_KINGS = sum(only(card_of(suit, rank)) for suit in SIDE_SUITS for rank in (ACE, KING))
LOW_SPADE, GUARDED_KING = 0.4, 0.5


@jitable
def _high_spades(deck: Cards) -> Cards:
    return above(honour(deck, SPADES, HIGH_SPADES))


@jitable
def io_takes(deck: Cards, hand: Cards) -> float:
    high = _high_spades(deck)
    takes = count(hand & high) + LOW_SPADE * count(hand & TRUMPS & ~high)
    for suit in SIDE_SUITS:
        has_ace, has_king = holds(hand, card_of(suit, ACE)), holds(hand, card_of(suit, KING))
        if has_ace:
            takes += 1 + has_king
        elif has_king and count(hand & whole(suit)) > 1:
            takes += GUARDED_KING
    return takes


@jitable
def is_io_nil(view: View) -> bool:
    board = view.board
    deck = board.rules.deck
    return (
        regular_bid(legal_bids(board, view.hand), io_takes(deck, view.hand)) <= 3
        and partners_bid(board, board.turn) >= 4
        and not view.hand & (ACES_AND_KINGS | _high_spades(deck))
        and count(view.hand & TRUMPS) <= 3
    )
