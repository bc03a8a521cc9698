"""Changes to a table, and the public events that they cause. Nothing here is stored yet."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from bidding.decision import Why
from gameplay.bots.names import LEVELS, thinking_less
from gameplay.tables.claims import claimed_cards, offered_claim
from gameplay.tables.snapshot import Snapshot
from gameplay.tables.state import PartnersCount, TableState
from gameplay.tables.undo import undone
from gameplay.tables.views import score_sheet
from gameplay.turns.levels import is_slow
from gameplay.turns.round_record import BidNote, RoundRecord
from spades.board import BLIND_NIL, BLIND_SIX, Bid
from spades.cards import Card, Cards
from spades.errors import IllegalMoveError
from spades.frozen import changed
from spades.notation import SEAT_LETTERS, write_bid
from spades.questions import Question
from spades.seats import SEATS, Seat

Event = dict[str, Any]

_FOLLOWS_PARTNER = BidNote(rule=int(Why.PARTNERS_BLIND_SIX))
_WITHOUT_BIDDING = (BidNote(),) * len(SEATS)


def event(kind: str, seat: Seat, **details: object) -> Event:
    return {"type": kind, "seat": SEAT_LETTERS[seat], **details}


@dataclass(frozen=True)
class TableRun:
    """Changes that are committed together. Each move is made by the seat whose turn it is."""

    table: Snapshot
    events: tuple[Event, ...] = ()
    finished: RoundRecord | None = None
    """At most one round, since a run stops at a person's turn."""

    @property
    def state(self) -> TableState:
        assert self.table.state is not None
        return self.table.state

    def look(self) -> "TableRun":
        if not self._is_face_down:
            raise IllegalMoveError("your cards are already face up")
        return self._then(self.state.after_look(self._turn), event("look", self._turn))

    def bid(self, bid: Bid, note: BidNote) -> "TableRun":
        """Make the seat's bid or, if its partner has yet to bid first, give it as a count."""
        state, seat = self.state, self._turn
        # Before the rules are asked, since their objection may describe the unseen hand.
        if bid < BLIND_NIL and self._is_face_down:
            raise IllegalMoveError("look at your cards first, or make a blind bid")
        state.asking.round_for(seat).bid(bid)
        if bid >= BLIND_NIL and bid not in state.asking.blind_bids(seat):
            name = "blind nil" if bid == BLIND_NIL else "blind six"
            raise IllegalMoveError(
                f"{name} is for a side at least 100 behind, before it has seen its cards"
            )
        if seat == state.turn:
            return self._place(bid, note)
        if bid == BLIND_SIX:
            return self._place(bid, _FOLLOWS_PARTNER)
        return self._then(replace(state, count=PartnersCount(bid, note)), event("count", seat))

    def _place(self, bid: Bid, note: BidNote) -> "TableRun":
        placed = event("bid", self.state.round.turn, bid=write_bid(bid))
        run = self._then(self.state.after_bid(bid, note), placed)
        is_forced = run.state.round.legal_bids == [BLIND_SIX]
        return run._place(BLIND_SIX, _FOLLOWS_PARTNER) if is_forced else run

    def misdeal(self) -> "TableRun":
        state, seat = self.state, self._turn
        if not state.round.rules.misdeal:
            raise IllegalMoveError("these rules have no misdeal")
        if self._is_face_down:
            raise IllegalMoveError("look at your cards first")
        if Question.MISDEAL not in state.asking.questions(seat):
            raise IllegalMoveError(
                "a misdeal is for a hand with no spade, or no card above a ten, before it has moved"
            )
        dealt = TableState(
            state.round.redeal(self.table.hands_for(state.number, state.misdeals + 1)),
            state.number,
            substituted=state.substituted,
            undone=state.undone,
            misdeals=state.misdeals + 1,
        )
        return self._then(dealt, event("misdeal", seat))

    def pass_cards(self, cards: Cards) -> "TableRun":
        after = self.state.round.pass_cards(cards)
        passed = event("pass", self._turn, count=cards.bit_count())
        return self._then(replace(self.state, round=after), passed)

    def play(self, *cards: Card) -> "TableRun":
        before = self.state.round
        after, events = before.play(*cards), []
        faces, plays = after.rules.pack.faces, after.plays
        seat = before.turn
        for made, card in enumerate(plays[len(before.plays) :], len(before.plays) + 1):
            events.append({"type": "card", "seat": SEAT_LETTERS[seat], "card": faces[card]})
            seat = (seat + 1) % 4
            if made % 4 == 0:
                seat = after.owner_of(plays[made]) if made < len(plays) else after.turn
                events.append({"type": "trick", "seat": SEAT_LETTERS[seat]})
        run = self._then(changed(self.state, round=after), *events)
        return run._score() if after.is_over else run

    def claim(self) -> "TableRun":
        played = self.state.round
        offered = offered_claim(played)
        cards, claim = claimed_cards(played, offered), event("claim", self._turn, claim=offered)
        return self._then(replace(self.state, claimed_at=len(played.plays)), claim).play(*cards)

    def undo(self, seat: Seat) -> "TableRun":
        return self._then(undone(self.state, seat), event("undo", seat))

    def by_bots(self, seats: Iterable[Seat]) -> "TableRun":
        """Record it if a person owns any of the seats for which bots are about to move."""
        owned = {seat for seat in seats if self.table.people[seat]}
        if owned <= self.state.substituted:
            return self
        return self._then(replace(self.state, substituted=self.state.substituted | owned))

    def hurried(self, samples: int) -> "TableRun":
        """Record that Expert is about to move on less than its full budget."""
        least = self.state.least_samples
        if least is not None and least <= samples:
            return self
        return self._then(replace(self.state, least_samples=samples))

    def _score(self) -> "TableRun":
        """Deal the next round at once. No "continue" message exists to be repeated."""
        state = self.state
        notes = map(self._signed, state.round.bidders, state.notes or _WITHOUT_BIDDING)
        record = RoundRecord(
            state.number, state.round, tuple(notes), state.undone, state.claimed_at, state.misdeals
        )
        if self.table.format.winner(state) is None:
            hands = self.table.hands_for(state.number + 1)
            state = TableState(state.round.next_round(hands), state.number + 1)
        scored = self._then(state, {"type": "scored", "sheet": score_sheet(record)})
        return replace(scored, finished=record)

    def _signed(self, seat: Seat, note: BidNote) -> BidNote:
        """Add who held the seat. This waits for the round's end, since a guest may sign in."""
        level, person = self.table.level_of(seat), self.table.people[seat]
        if not note.bot and not person:  # The bot was not asked for a bid.
            note = replace(note, bot=LEVELS[level], curves_version=0)
        if note.bot and is_slow(level) and self.state.least_samples is not None:
            note = replace(note, bot=thinking_less(note.bot, self.state.least_samples))
        note = replace(note, substituted=seat in self.state.substituted)
        return replace(note, player_id=person.id, curves_version=None) if person else note

    @property
    def _turn(self) -> Seat:
        turn = self.table.turn
        return self.state.round.turn if turn is None else turn

    @property
    def _is_face_down(self) -> bool:
        return self.state.asking.is_face_down(self._turn)

    def _then(self, state: TableState, *events: Event) -> "TableRun":
        return TableRun(
            self.table.with_same_people(state=state), self.events + events, self.finished
        )
