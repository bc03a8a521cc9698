"""Changes to a table, and the public events that they cause. Nothing here is stored yet."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from gameplay.bots.names import thinking_less
from gameplay.round_record import BidNote, RoundRecord
from gameplay.tables.snapshot import Snapshot
from gameplay.tables.state import TableState
from gameplay.tables.views import score_sheet
from spades.board import BLIND_NIL, Bid
from spades.cards import Card
from spades.dealing import secret_deal
from spades.errors import IllegalMoveError
from spades.notation import SEAT_LETTERS, write_bid, write_card
from spades.seats import Seat, bidding_order

Event = dict[str, Any]


def event(kind: str, seat: Seat, **details: object) -> Event:
    return {"type": kind, "seat": SEAT_LETTERS[seat], **details}


@dataclass(frozen=True)
class Run:
    """Changes that are committed together. Each move is made by the seat in turn."""

    table: Snapshot
    events: tuple[Event, ...] = ()
    finished: RoundRecord | None = None
    """At most one round, since a run stops at a person's turn."""

    @property
    def state(self) -> TableState:
        assert self.table.state is not None
        return self.table.state

    def look(self) -> "Run":
        if not self._is_face_down:
            raise IllegalMoveError("your cards are already face up")
        return self._then(replace(self.state, looked=True), event("look", self._turn))

    def bid(self, bid: Bid, note: BidNote) -> "Run":
        state = self.state
        # Before the rules are asked, since their objection may describe the unseen hand.
        if bid != BLIND_NIL and self._is_face_down:
            raise IllegalMoveError("look at your cards first, or bid blind nil")
        after = state.round.bid(bid)
        if bid == BLIND_NIL and not self._is_face_down:
            raise IllegalMoveError(
                "blind nil is for a side at least 100 behind, before it has seen its cards"
            )
        state = replace(state, round=after, notes=(*state.notes, note), looked=False)
        return self._then(state, event("bid", self._turn, bid=write_bid(bid)))

    def play(self, *cards: Card) -> "Run":
        before = self.state.round
        after, events = before.play(*cards), []
        for made, card in enumerate(cards, len(before.plays) + 1):
            face = write_card(card, after.rules.pack)
            events.append(event("card", after.owner_of(card), card=face))
            if made % 4 == 0:
                events.append(event("trick", after.trick(made // 4).leader))
        run = self._then(replace(self.state, round=after), *events)
        return run._score() if after.is_over else run

    def by_bots(self, seats: Iterable[Seat]) -> "Run":
        """Record it if a person owns any of the seats for which bots are about to move."""
        owned = {seat for seat in seats if self.table.people[seat]}
        if owned <= self.state.substituted:
            return self
        return self._then(replace(self.state, substituted=self.state.substituted | owned))

    def hurried(self, samples: int) -> "Run":
        """Record that Expert is about to move on less than its full budget."""
        least = self.state.least_samples
        if least is not None and least <= samples:
            return self
        return self._then(replace(self.state, least_samples=samples))

    def _score(self) -> "Run":
        """Deal the next round at once. No "continue" message exists to be repeated."""
        state = self.state
        notes = map(self._signed, bidding_order(state.round.dealer), state.notes)
        record = RoundRecord(state.number, state.round, tuple(notes))
        if state.winner is None:
            hands = secret_deal(state.round.rules.pack.cards)
            state = TableState(state.round.next_round(hands), state.number + 1)
        scored = self._then(state, {"type": "scored", "sheet": score_sheet(record)})
        return replace(scored, finished=record)

    def _signed(self, seat: Seat, note: BidNote) -> BidNote:
        """Only now, since a guest may have signed in during the round."""
        if note.bot and self.state.least_samples is not None:
            note = replace(note, bot=thinking_less(note.bot, self.state.least_samples))
        if person := self.table.people[seat]:
            return replace(note, player_id=person.id, substituted=seat in self.state.substituted)
        return note

    @property
    def _turn(self) -> Seat:
        return self.state.round.turn

    @property
    def _is_face_down(self) -> bool:
        return self.state.is_face_down(self._turn)

    def _then(self, state: TableState, *events: Event) -> "Run":
        return Run(replace(self.table, state=state), self.events + events, self.finished)
