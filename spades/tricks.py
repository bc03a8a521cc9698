"""Tricks, worked out from the cards in the order that they were played."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from spades.cards import Card, beating, holds
from spades.seats import SEATS, Seat, left_of


@dataclass(frozen=True)
class Trick:
    leader: Seat
    cards: tuple[Card, ...]
    winner: Seat | None
    """The seat that took it, or None until all four have played."""


def winning(leader: Seat, cards: Sequence[Card]) -> tuple[Seat, Card]:
    """The seat and the card that are winning a trick, which must have a card."""
    best = cards[0]
    for card in cards[1:]:
        best = card if holds(beating(best), card) else best
    return (leader + cards.index(best)) % len(SEATS), best


def each_trick(plays: Sequence[Card], dealer: Seat, leader: Seat | None = None) -> Iterator[Trick]:
    """Every finished trick, and then the one on the table, which may have no cards.

    Give the first `leader` where that is not the dealer's left.
    """
    leader = left_of(dealer) if leader is None else leader
    for start in range(0, len(plays) + 1, len(SEATS)):
        cards = tuple(plays[start : start + len(SEATS)])
        if len(cards) < len(SEATS):
            yield Trick(leader, cards, None)
            return
        winner, _ = winning(leader, cards)
        yield Trick(leader, cards, winner)
        leader = winner
