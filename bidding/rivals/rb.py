"""RB, the rule-based bidder: each card has a value that depends on its suit's length."""

import json
from functools import cache

from bidding.packed import Bidder
from bidding.tuning import DATA
from spades.bits import count, lowest
from spades.cards import HAND_SIZE, SPADES, Cards, suit_of, whole, without_lowest
from spades.compiled import jitable
from spades.decks import standard_rank

CARD_VALUES_FILE = DATA / "rb_card_values.json"

CardValues = list[list[list[float]]]


@cache
def shipped_card_values() -> CardValues:
    return list(json.loads(CARD_VALUES_FILE.read_text()))


@jitable
def rb_takes(bidder: Bidder, deck: Cards, hand: Cards) -> float:
    takes = 0.0
    rest = hand
    while rest:
        card = lowest(rest)
        length = count(hand & whole(suit_of(card)))
        rank = standard_rank(deck, card)
        takes += bidder.card_values[int(suit_of(card) == SPADES), length, rank]
        rest = without_lowest(rest)
    return takes + bidder.tuning.rb_base + bidder.tuning.rb_stretch * (takes - HAND_SIZE / 4)
