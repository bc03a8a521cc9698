"""Moves at a table, and the public events that they cause. Nothing here is stored yet."""

from dataclasses import dataclass, replace
from typing import Any

from gameplay.rounds.record import BidNote, RoundRecord
from gameplay.tables.state import TableState
from gameplay.tables.views import score_sheet
from spades.board import BLIND_NIL, Bid
from spades.cards import Card
from spades.dealing import secret_deal
from spades.errors import IllegalMoveError
from spades.notation import SEAT_LETTERS, write_bid, write_card

Event = dict[str, Any]


@dataclass(frozen=True)
class Run:
    """Moves that are committed together. Each is made by the seat in turn."""

    state: TableState
    events: tuple[Event, ...] = ()
    finished: RoundRecord | None = None
    """A run ends with the round."""

    def look(self) -> "Run":
        if not self._is_face_down:
            raise IllegalMoveError("your cards are already face up")
        return self._then(replace(self.state, looked=True), self._event("look"))

    def bid(self, bid: Bid, note: BidNote) -> "Run":
        state = self.state
        after = state.round.bid(bid)
        if bid == BLIND_NIL and not self._is_face_down:
            raise IllegalMoveError(
                "blind nil is for a side at least 100 behind, before it has seen its cards"
            )
        if bid != BLIND_NIL and self._is_face_down:
            raise IllegalMoveError("look at your cards first, or bid blind nil")
        state = TableState(after, state.number, (*state.notes, note))
        return self._then(state, self._event("bid", bid=write_bid(bid)))

    def play(self, card: Card) -> "Run":
        after = self.state.round.play(card)
        run = self._then(
            replace(self.state, round=after), self._event("card", card=write_card(card))
        )
        if len(after.plays) % 4 == 0:
            run = run._then(run.state, {"type": "trick", "seat": SEAT_LETTERS[after.turn]})
        return run._score() if after.is_over else run

    def _score(self) -> "Run":
        """Deal the next round at once. No "continue" message exists to be repeated."""
        state = self.state
        record = RoundRecord(state.number, state.round, state.notes)
        if state.winner is None:
            hands = secret_deal(int(state.round.board.rules.deck))
            state = TableState(state.round.next_round(hands), state.number + 1)
        return Run(state, (*self.events, {"type": "scored", "sheet": score_sheet(record)}), record)

    @property
    def _is_face_down(self) -> bool:
        return self.state.is_face_down(self.state.round.turn)

    def _event(self, kind: str, **details: object) -> Event:
        return {"type": kind, "seat": SEAT_LETTERS[self.state.round.turn], **details}

    def _then(self, state: TableState, event: Event) -> "Run":
        return Run(state, (*self.events, event))
