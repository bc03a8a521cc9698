"""MS: the simple bidding of the book *Master Spades*, as the paper gives it."""

from spades.bits import count
from spades.cards import ACE, KING, QUEEN, SPADES, SUITS, TRUMPS, Cards, card_of, holds, whole
from spades.compiled import jitable


@jitable
def ms_takes(hand: Cards) -> float:
    spades = count(hand & TRUMPS)
    takes, short_side_suit = 0, False
    for suit in SUITS:
        length = count(hand & whole(suit))
        takes += holds(hand, card_of(suit, ACE))
        takes += holds(hand, card_of(suit, KING)) and length > 1
        short_side_suit |= suit != SPADES and length <= 1
    queen_is_guarded = spades > 2 or holds(hand, card_of(SPADES, ACE))
    takes += holds(hand, card_of(SPADES, QUEEN)) and queen_is_guarded
    takes += max(spades - 3, 0)
    takes -= spades <= 1
    takes += spades == 3 and short_side_suit
    return float(takes)
