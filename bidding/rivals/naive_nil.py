"""The nil classifier of RB and MS, which judges each suit by itself."""

from spades.bits import count, lowest
from spades.board import NIL, View, partners_bid
from spades.cards import EIGHT, FIVE, SUITS, TEN, TRUMPS, whole, without_lowest
from spades.compiled import jitable
from spades.decks import standard_rank

HIGHEST_SAFE_RANKS = (FIVE, EIGHT, TEN)
MOST_SPADES = 3


@jitable
def is_naive_nil(view: View) -> bool:
    partner_nil = partners_bid(view.board, view.board.turn) == NIL
    if partner_nil or count(view.hand & TRUMPS) > MOST_SPADES:
        return False
    for suit in SUITS:
        held = view.hand & whole(suit)
        for safe_rank in HIGHEST_SAFE_RANKS:
            if held and standard_rank(view.board.rules.deck, lowest(held)) > safe_rank:
                return False
            held = without_lowest(held)
    return True
