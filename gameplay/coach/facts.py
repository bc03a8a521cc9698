"""What the seat in turn could have worked out, each thing as a sentence.

A method returns an empty string where it has nothing true to say.
"""

from collections.abc import Iterator
from functools import cached_property
from types import SimpleNamespace
from typing import Any, cast

from gameplay.bots.counting import on_live_nil
from gameplay.bots.goals import is_open, rival_of
from spades.board import Board, contract, has_bidding, needs
from spades.cards import Card, Cards, above, beating, each, holds, suit_of
from spades.notation import SEAT_NAMES, SUIT_NAMES, show_card
from spades.position import Position
from spades.rules import BAG_LIMIT
from spades.scoring import score_with, tricks_taken
from spades.seats import SEATS, Seat, partner_of, seats_of, side_of
from spades.tricks import Trick, winning


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def listed(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def _plain(value: Any) -> Any:
    if names := value.dtype.names:
        return SimpleNamespace(**{name: _plain(value[name]) for name in names})
    return value.tolist()


class Facts:
    def __init__(self, position: Position) -> None:
        self.rules, self.seat, self.board = position.rules, position.seat, position.view.board
        self.hand, self.legal = int(position.held), position.legal_cards
        self.unseen: Cards = self.rules.pack.cards & ~int(self.board.played) & ~self.hand
        self.is_solo = self.rules.variant == "solo"
        self.partner = None if self.is_solo else partner_of(self.seat)
        self.rival: Seat = int(rival_of(self.board, self.seat))
        self.tricks_left = self.hand.bit_count()
        self.tricks = position.tricks_so_far
        on_table = self.tricks[-1].cards
        self.led = suit_of(on_table[0]) if on_table else None
        self.winner: Seat | None = None
        self.to_beat: Card | None = None
        if on_table:
            self.winner, self.to_beat = winning(self.tricks[-1].leader, on_table)
        self.still_to_play = [(self.seat + step) % 4 for step in range(1, 4 - len(on_table))]
        self.opponents = [seat for seat in SEATS if seat not in (self.seat, self.partner)]
        self.other_sides = self.opponents if self.is_solo else [self.rival]
        """A seat of each other side."""
        self.has_bidding = bool(has_bidding(self.board))

    @cached_property
    def plain_board(self) -> Board:
        """The board in plain lists, with which Python scores an ending ten times as fast."""
        return cast(Board, _plain(self.board))

    def side_of(self, seat: Seat) -> tuple[Seat, ...]:
        """The seat, and its partner if it has one."""
        return seats_of(self.rules, side_of(self.rules, seat))

    def name(self, seat: Seat) -> str:
        return "Partner" if seat == self.partner else SEAT_NAMES[seat]

    def the(self, card: Card) -> str:
        return f"the {show_card(card, self.rules.pack)}"

    def wins(self, card: Card) -> bool:
        """Whether the card beats the trick so far."""
        return self.to_beat is not None and holds(beating(self.to_beat), card)

    def higher(self, card: Card) -> Cards:
        return self.unseen & above(card)

    def is_on_nil(self, seat: Seat | None) -> bool:
        return seat is not None and bool(on_live_nil(self.board, seat))

    def needs(self, seat: Seat) -> int:
        return int(needs(self.board, seat))

    def is_open(self, seat: Seat) -> bool:
        return bool(is_open(self.board, seat))

    @property
    def wants_tricks(self) -> bool:
        """Whether our side scores by more tricks: for its bid, or in a hand that has none."""
        return self.is_open(self.seat) or not self.has_bidding

    def bag_count(self, seat: Seat) -> int:
        """The side's bags, with those of this round so far."""
        so_far = score_with(self.board, seat, tricks_taken(self.board))
        return int(self.board.bags[seat] + so_far.new_bags)

    def tricks_needed(self, seat: Seat) -> str:
        if not self.has_bidding:
            return "Every trick scores 10 in this hand."
        if not contract(self.board, seat):
            return ""
        who, has, its = self._side(seat)
        wanted, need = self.needs(seat), "needs" if has == "has" else "need"
        if wanted <= 0:
            return f"{who} {has} made {its} bid."
        if wanted > self.tricks_left:
            return f"{who} can no longer make {its} bid."
        if seat == self.seat and not self.board.counted[seat]:
            who, need = "Your own tricks do not count for the bid, so partner", "needs"
        if wanted == self.tricks_left:
            return f"{who} {need} every trick that is left."
        return f"{who} {need} {wanted} of the {self.tricks_left} tricks left."

    def bags(self, seat: Seat) -> str:
        if not self.has_bidding:
            return ""
        if self.rules.overtrick_points < 0:
            return "Each extra trick costs 10."
        (who, has, _), bags = self._side(seat), self.bag_count(seat)
        if not self.rules.bag_penalty or bags >= BAG_LIMIT:
            return ""
        return f"{who} {has} {counted(bags, 'bag')}, and ten cost {self.rules.bag_penalty}."

    def _side(self, seat: Seat) -> tuple[str, str, str]:
        """The side as the subject of a sentence, with its forms of "has" and "its"."""
        if seat == self.seat:
            return ("You", "have", "your") if self.is_solo else ("Your side", "has", "its")
        return (SEAT_NAMES[seat], "has", "their") if self.is_solo else ("They", "have", "their")

    def rank(self, card: Card) -> str:
        """How the card stands among those of its suit that the others hold."""
        higher, suit = list(each(self.higher(card))), SUIT_NAMES[suit_of(card)][:-1]
        subject = f"T{self.the(card)[1:]}"
        if not higher:
            return f"{subject} is a boss: nobody else holds a higher {suit}."
        if len(higher) == 1:
            return f"Only {self.the(higher[0])} is still out above {self.the(card)}."
        return f"{len(higher)} {suit}s are still out above {self.the(card)}."

    def trick_so_far(self) -> str:
        assert self.winner is not None
        assert self.to_beat is not None
        nil = ", on a nil," if self.is_on_nil(self.winner) else ""
        return f"{self.name(self.winner)}{nil} is winning the trick with {self.the(self.to_beat)}."

    def void(self, seat: Seat | None, suit: int) -> str:
        for number, so_far, card in self.follows(seat):
            if suit_of(so_far.cards[0]) == suit != suit_of(card):
                assert seat is not None
                return f"{self.name(seat)} had no {SUIT_NAMES[suit]} in trick {number}."
        return ""

    def follows(self, seat: Seat | None) -> Iterator[tuple[int, Trick, Card]]:
        """Each card that the seat did not lead, with its trick's number and the cards before it."""
        for number, trick in enumerate(self.tricks, 1):
            place = 0 if seat is None else (seat - trick.leader) % len(SEATS)
            if 0 < place < len(trick.cards):
                yield number, Trick(trick.leader, trick.cards[:place], None), trick.cards[place]
