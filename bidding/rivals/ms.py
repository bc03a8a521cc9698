"""MS: the simple bidding of the book *Master Spades*, as the paper gives it."""

from spades.bits import count
from spades.cards import SPADES, SUITS, TRUMPS, Cards, holds, whole
from spades.compiled import jitable
from spades.decks import honour

_ACE, _KING, _QUEEN = range(3)
"""How many cards of its suit outrank each. With jokers, the three top trumps stand for them."""


@jitable
def ms_takes(deck: Cards, hand: Cards) -> float:
    spades = count(hand & TRUMPS)
    takes = 0
    short_side_suit = False
    for suit in SUITS:
        length = count(hand & whole(suit))
        takes += holds(hand, honour(deck, suit, _ACE))
        takes += holds(hand, honour(deck, suit, _KING)) and length > 1
        short_side_suit |= suit != SPADES and length <= 1
    queen_is_guarded = spades > 2 or holds(hand, honour(deck, SPADES, _ACE))
    takes += holds(hand, honour(deck, SPADES, _QUEEN)) and queen_is_guarded
    takes += max(spades - count(deck & TRUMPS) // 4, 0)
    takes -= spades <= 1
    takes += spades == 3 and short_side_suit
    return float(takes)
