"""The decks. A card's number gives its suit and strength in play; its face depends on the deck."""

from collections.abc import Sequence
from functools import cache

from spades.bits import count, highest
from spades.cards import (
    ACE,
    HAND_SIZE,
    SIDE_SUITS,
    SPADES,
    SUITS,
    TRUMPS,
    Card,
    Cards,
    Suit,
    card_of,
    each,
    only,
    rank_of,
    suit_of,
    whole,
)
from spades.compiled import jitable

RANKS, SUIT_LETTERS = "23456789TJQKA", "SHDC"
LITTLE_JOKER, BIG_JOKER = JOKERS = ("LJ", "BJ")
_WHOLE_SUITS = tuple(map(whole, SUITS))


class Deck:
    def __init__(self, name: str, trumps: Sequence[str], without: Sequence[str] = ()) -> None:
        """Make a deck with these `trumps`, weakest first, and the side suits `without` some."""
        self.name = name
        self.faces = {card_of(SPADES, rank): face for rank, face in enumerate(trumps)}
        for suit in SIDE_SUITS:
            for rank, letter in enumerate(RANKS):
                if (face := letter + SUIT_LETTERS[suit]) not in (*trumps, *without):
                    self.faces[card_of(suit, rank)] = face
        self.by_face = {face: card for card, face in self.faces.items()}
        self.cards: Cards = sum(map(only, self.faces))
        self.above_ten: Cards = sum(
            only(card)
            for card, face in self.faces.items()
            if face[0] in "JQKA" or (suit_of(card) == SPADES and card > self.by_face["TS"])
        )
        """The cards that outrank a ten. A joker does, and so does a deuce that is a top trump."""

    def faces_of(self, cards: Cards) -> list[str]:
        """The faces of a set of the deck's cards, suit by suit, highest first."""
        return [face for suit in _WHOLE_SUITS for face in _faces_in_suit(self, cards & suit)]


@cache
def _faces_in_suit(deck: Deck, held: Cards) -> tuple[str, ...]:
    return tuple(deck.faces[card] for card in each(held))


_SPADES = [f"{rank}S" for rank in RANKS]
STANDARD = Deck("standard", _SPADES)
DECKS = {
    deck.name: deck
    for deck in (
        STANDARD,
        Deck("jokers", [*_SPADES, *JOKERS], without=("2C", "2D")),
        Deck("jokers-deuces", [*_SPADES[1:], "2S", "2D", *JOKERS], without=("2C", "2H")),
        Deck("joker-joker-deuce", [*_SPADES[1:], "2S", *JOKERS], without=("2C", "2D")),
    )
}


@jitable
def honour(deck: Cards, suit: Suit, higher: int) -> Card:
    """The card of the suit that has `higher` cards above it: with 0, the ace or top trump."""
    return highest(deck & whole(suit)) - higher


@jitable
def extra_trumps(deck: Cards) -> int:
    return count(deck & TRUMPS) - HAND_SIZE


@jitable
def standard_rank(deck: Cards, card: Card) -> int:
    """The rank that is as far from the top of a standard suit."""
    return max(rank_of(card) + ACE - rank_of(honour(deck, suit_of(card), 0)), 0)
