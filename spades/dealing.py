"""Dealing: the whole deck, or the cards that one seat cannot see."""

import random
import secrets
from typing import Annotated

from spades import checks
from spades.bits import count, lowest
from spades.board import Board, View, unseen
from spades.cards import HAND_SIZE, Card, Cards, each, only, without_lowest
from spades.chance import Dice, reseed, roll
from spades.compiled import Array, PerSeat, Record, brief, compiled, jitable, on_stack
from spades.seats import SEATS, Seat, left_of, partner_of, right_of

Hands = tuple[Cards, ...]


class Deal(Record):
    hands: PerSeat
    pack: Annotated[Array[int], 4 * HAND_SIZE]
    """The cards still to be dealt, while `deal_deck` shuffles."""


_DICE = Dice.layout()


def secret_deal(deck: Cards) -> Hands:
    """A deal for a live table, from the operating system's randomness."""
    # Sorted by 64 random bits each: one call to the system, where a shuffle makes dozens.
    keys = memoryview(secrets.token_bytes(8 * count(deck))).cast("Q")
    cards = [card for _, card in sorted(zip(keys, each(deck), strict=True))]
    return tuple(sum(map(only, cards[seat::4])) for seat in SEATS)


def shuffled_hands(deck: Cards, seed: int | None = None) -> Hands:
    """A deal that the seed repeats. With no seed it is a `secret_deal`."""
    if seed is None:
        return secret_deal(deck)
    cards = random.Random(checks.seed(seed)).sample(list(each(deck)), count(deck))  # noqa: S311
    return tuple(sum(map(only, cards[seat::4])) for seat in SEATS)


@compiled
def deal_deck(deal: Deal, deck: Cards, dice: Dice) -> None:
    left = 0
    while deck:
        deal.pack[left] = deck & -deck
        deck = without_lowest(deck)
        left += 1
    for seat in range(4):
        hand = 0
        for _ in range(HAND_SIZE):
            drawn = roll(dice, left)
            left -= 1
            hand |= deal.pack[drawn]
            deal.pack[drawn] = deal.pack[left]
        deal.hands[seat] = hand


@compiled
def deal_again(deal: Deal, deck: Cards) -> None:
    """Replace a misdeal in a seeded game. It takes no dice, so the later rounds' deals stay."""
    dice = on_stack(_DICE)
    reseed(dice, deal.hands[0] | deal.hands[1], deal.hands[1] | deal.hands[2])
    deal_deck(deal, deck, dice)


def hands_dealt_again(hands: Hands, deck: Cards) -> Hands:
    """`deal_again`, for Python."""
    deal = Deal.new(hands=hands)
    deal_again(deal, deck)
    return tuple(int(deal.hands[seat]) for seat in SEATS)


@jitable
def random_card(cards: Cards, dice: Dice) -> Card:
    for _ in range(roll(dice, count(cards))):
        cards = without_lowest(cards)
    return lowest(cards)


@jitable
def cards_held(board: Board, seat: Seat) -> int:
    return HAND_SIZE - count(board.played_by[seat])


@brief
def can_deal_unseen(view: View) -> bool:
    """Whether any deal fits the voids shown."""
    return _can_fill(view.board, (0, 0, 0, 0), unseen(view))


@jitable
def _can_fill(board: Board, hands: Hands, cards: Cards) -> bool:
    """Whether the cards can complete the other seats' hands: each group must have enough."""
    for group in range(16):
        wanted = available = 0
        for seat in range(4):
            if group >> seat & 1 and seat != board.turn:
                wanted += cards_held(board, seat) - count(hands[seat])
                available |= cards & ~board.voids[seat]
        if count(available) < wanted:
            return False
    return True


_QUICK_TRIES = 1000


@compiled
def deal_unseen(deal: Deal, view: View, dice: Dice) -> None:
    """Imagine the other hands, true to the voids shown. Needs `can_deal_unseen(view)`."""
    for _ in range(_QUICK_TRIES):
        if _try_to_deal_unseen(deal, view, dice):
            return
    _deal_unseen_with_care(deal, view, dice)


@jitable
def _deal_unseen_with_care(deal: Deal, view: View, dice: Dice) -> None:
    """Take back any card that leads to a dead end. Freak voids would need millions of tries."""
    hands, left = deal.hands, unseen(view)
    for seat in range(4):
        hands[seat] &= ~left
    while left:
        card = only(lowest(left))
        _hand_out(deal, view.board, card, dice)
        if _can_fill(view.board, (hands[0], hands[1], hands[2], hands[3]), left & ~card):
            left &= ~card
        else:
            for seat in range(4):
                hands[seat] &= ~card


@jitable
def _try_to_deal_unseen(deal: Deal, view: View, dice: Dice) -> bool:
    for seat in range(4):
        deal.hands[seat] = view.hand if seat == view.board.turn else 0
    # Cards that fewest seats can take go first, which makes dead ends rare.
    for cards in _by_seats_lacking(view):
        left = cards
        while left:
            if not _hand_out(deal, view.board, only(lowest(left)), dice):
                return False
            left = without_lowest(left)
    return True


@jitable
def _by_seats_lacking(view: View) -> tuple[Cards, Cards, Cards]:
    """The unseen cards that at least two of the other seats lack, that one does, and the rest."""
    seat, voids, cards = view.board.turn, view.board.voids, unseen(view)
    left, across, right = voids[left_of(seat)], voids[partner_of(seat)], voids[right_of(seat)]
    by_two, by_any = left & across | left & right | across & right, left | across | right
    return cards & by_two, cards & by_any & ~by_two, cards & ~by_any


@jitable
def _room(deal: Deal, board: Board, seat: Seat, card: Cards) -> int:
    return 0 if board.voids[seat] & card else cards_held(board, seat) - count(deal.hands[seat])


@jitable
def _hand_out(deal: Deal, board: Board, card: Cards, dice: Dice) -> bool:
    """Put the card in one of the free places that may hold it."""
    places = 0
    for seat in range(4):
        places += _room(deal, board, seat, card)
    place = roll(dice, places)
    for seat in range(4):
        place -= _room(deal, board, seat, card)
        if place < 0:
            deal.hands[seat] |= card
            return True
    return False
