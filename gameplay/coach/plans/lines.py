"""One imagined deal, played out after the coach's card and after another."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from gameplay.coach.facts import Facts
from spades.cards import Card, Suit, suit_of
from spades.seats import SEATS, Seat
from spades.tricks import winning


class _PlayedTrick(NamedTuple):
    leader: Seat
    cards: tuple[Card, ...]
    """Each seat's card, from North clockwise."""
    winner: Seat

    @property
    def led(self) -> Suit:
        return suit_of(self.cards[self.leader])

    @property
    def top(self) -> Card:
        return self.cards[self.winner]

    @property
    def is_cut(self) -> bool:
        return suit_of(self.top) != self.led

    def is_thrown(self, card: Card) -> bool:
        return suit_of(card) != self.led and card != self.top


class Line:
    """The rest of a round, from the trick on the table. `plays` are all the round's cards."""

    def __init__(self, facts: Facts, plays: Sequence[Card]) -> None:
        leader, size = facts.tricks[-1].leader, len(SEATS)
        self.tricks: list[_PlayedTrick] = []
        for start in range(size * (len(facts.tricks) - 1), len(plays), size):
            cards = plays[start : start + size]
            winner, _ = winning(leader, cards)
            by_seat = tuple(cards[(seat - leader) % size] for seat in SEATS)
            self.tricks.append(_PlayedTrick(leader, by_seat, winner))
            leader = winner
        self.now, self.later = self.tricks[0], self.tricks[1:]

    def first_won_by(self, seat: Seat) -> _PlayedTrick:
        return next(trick for trick in self.tricks if trick.winner == seat)

    def trick_with(self, card: Card) -> _PlayedTrick:
        return next(trick for trick in self.tricks if card in trick.cards)

    def wins_with(self, card: Card) -> bool:
        return self.trick_with(card).top == card

    def won_in(self, seat: Seat, suit: Suit) -> int:
        """How many tricks the seat wins with cards of this suit."""
        return sum(trick.winner == seat and suit_of(trick.top) == suit for trick in self.tricks)

    def cuts(self, seats: Collection[Seat], suits: Collection[Suit]) -> int:
        """How many leads of these suits those seats win by cutting."""
        return sum(one.is_cut and one.winner in seats and one.led in suits for one in self.tricks)
