"""IO: the bidder of cardgames.io, as the paper gives it."""

from bidding.decision import regular_bid
from spades.bits import count
from spades.board import View
from spades.cards import (
    ACE,
    KING,
    NINE,
    SIDE_SUITS,
    SPADES,
    SUITS,
    TRUMPS,
    Cards,
    above,
    card_of,
    holds,
    only,
    whole,
)
from spades.compiled import jitable
from spades.seats import partner_of

HIGH_SPADES = above(card_of(SPADES, NINE))
ACES_AND_KINGS = sum(only(card_of(suit, rank)) for suit in SUITS for rank in (ACE, KING))
LOW_SPADE, GUARDED_KING = 0.4, 0.5


@jitable
def io_takes(hand: Cards) -> float:
    takes = count(hand & HIGH_SPADES) + LOW_SPADE * count(hand & TRUMPS & ~HIGH_SPADES)
    for suit in SIDE_SUITS:
        has_ace, has_king = holds(hand, card_of(suit, ACE)), holds(hand, card_of(suit, KING))
        if has_ace:
            takes += 1 + has_king
        elif has_king and count(hand & whole(suit)) > 1:
            takes += GUARDED_KING
    return takes


@jitable
def is_io_nil(view: View) -> bool:
    return (
        regular_bid(view.board, io_takes(view.hand)) <= 3
        and view.board.bids[partner_of(view.board.turn)] >= 4
        and not view.hand & (ACES_AND_KINGS | HIGH_SPADES)
        and count(view.hand & TRUMPS) <= 3
    )
