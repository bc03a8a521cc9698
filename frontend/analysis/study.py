"""What is on the analysis board: a deal, a line of moves, and how far along it the board is."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from gameplay.bots.bot import level_bot
from gameplay.coach.moves import before_move, moves_in
from gameplay.turns.python import take_turn
from spades import notation
from spades.board import NIL
from spades.phases import Phase
from spades.round import Round
from spades.seats import Seat
from spades.whole_numbers import as_whole_number


def read_bid(text: str) -> int:
    return notation.read_bid(NIL if text.strip().lower() == "nil" else as_whole_number(text))


@dataclass(frozen=True)
class Study:
    line: Round
    """The round with every move that is known, even those that have been stepped back over."""
    at: int
    """How many of the line's bids, passes and cards have been made."""
    guessed: frozenset[Seat] = frozenset()
    """The seats whose hands were not given."""

    @cached_property
    def now(self) -> Round:
        is_at_end = self.at == len(moves_in(self.line))
        return self.line if is_at_end else before_move(self.line, self.at)[0]

    def after(self, move: int) -> Self:
        """A move that leaves the line replaces the rest of it."""
        if moves_in(self.line)[self.at : self.at + 1] == [move]:
            return replace(self, at=self.at + 1)
        return replace(self, line=self.now.move(move), at=self.at + 1)

    def after_written(self, move: str) -> Self:
        """The board after a bid, a card or the cards of a pass, as they are written."""
        deck = self.line.rules.pack
        if self.now.phase == Phase.PASSING:
            return self.after(notation.read_card_set(move, deck))
        return self.after(read_bid(move) if self.now.is_bidding else notation.read_card(move, deck))

    def with_bots_until(self, seat: Seat) -> Self:
        """The board once Expert has moved for the others, each time from that seat's own view."""
        played, expert = self.now, level_bot("expert")
        while not played.is_over and played.turn != seat:
            played = played.move(take_turn(expert, played, may_redeal=False).move)
        return replace(self, line=played, at=len(moves_in(played)))
