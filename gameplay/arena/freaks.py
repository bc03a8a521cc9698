"""Deals with one freak hand, which chance gives too seldom for training to meet them."""

from spades.bits import count, highest
from spades.cards import HAND_SIZE, SPADES, Cards, only, suit_of, whole
from spades.chance import Dice, happens, roll
from spades.compiled import not_inlined
from spades.dealing import Deal, random_card


@not_inlined
def deal_freak(deal: Deal, deck: Cards, dice: Dice) -> None:
    """Deal North a hand with one or two long suits, often high ones, and the rest at random."""
    first, second = whole(SPADES if happens(dice, 0.6) else roll(dice, 4)), whole(roll(dice, 4))
    length, height = (3 + roll(dice, 8)) / 10, roll(dice, 10) / 10
    hand = 0
    while count(hand) < HAND_SIZE:
        suit = first if happens(dice, 0.55) else second
        cards = deck & ~hand & (suit if happens(dice, length) else deck) or deck & ~hand
        card = random_card(cards, dice)
        top = highest(cards & whole(suit_of(card)))
        hand |= only(top if happens(dice, height) else card)
    deal.hands[0], left = hand, deck & ~hand
    for seat in range(1, 4):
        deal.hands[seat] = 0
        for _ in range(HAND_SIZE):
            card = random_card(left, dice)
            deal.hands[seat] |= only(card)
            left ^= only(card)
