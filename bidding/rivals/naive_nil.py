"""The nil classifier of RB and MS, which judges each suit by itself."""

from spades.bits import count, lowest
from spades.board import NIL, View
from spades.cards import EIGHT, FIVE, SUITS, TEN, TRUMPS, rank_of, whole, without_lowest
from spades.compiled import jitable
from spades.seats import partner_of

HIGHEST_SAFE_RANKS = (FIVE, EIGHT, TEN)
MOST_SPADES = 3


@jitable
def is_naive_nil(view: View) -> bool:
    partner_nil = view.board.bids[partner_of(view.board.turn)] == NIL
    if partner_nil or count(view.hand & TRUMPS) > MOST_SPADES:
        return False
    for suit in SUITS:
        held = view.hand & whole(suit)
        for safe_rank in HIGHEST_SAFE_RANKS:
            if held and rank_of(lowest(held)) > safe_rank:
                return False
            held = without_lowest(held)
    return True
