"""Who is asked what. Tables, bots and learning agents all go by this."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Self

from spades.board import BLIND_NIL, BLIND_SIX, Bid
from spades.phases import Phase
from spades.questions import Question
from spades.round import Round
from spades.seats import Seat, partner_of

_BLIND_BIDS = {Question.BLIND_NIL: BLIND_NIL, Question.BLIND_SIX: BLIND_SIX}
_BY_PHASE = {
    Phase.BIDDING: Question.BID,
    Phase.PASSING: Question.PASS,
    Phase.PLAYING: Question.CARD,
}


@dataclass(frozen=True)
class Asking:
    """A round, with the answers that are no moves: a blind bid declined, or a count given."""

    round: Round
    looked: bool = False
    """Whether the seat in turn has declined its blind bids."""
    declined_six: bool = False
    """Whether blind six has been turned down. Only one side can be far enough behind for it."""
    count: Bid | None = None
    """What the second of a pair would bid, told to the first before the side bids."""
    looked_early: frozenset[Seat] = frozenset()
    """The seats that declined blind nil before their turn, in order to give a count."""

    def speaker(self, people: Collection[Seat] = ()) -> Seat | None:
        """The seat that is asked now, given the seats at which people are present.

        It is the seat in turn, unless that seat's partner is asked something first so that a person
        has the last word: a person decides on blind six, and hears partner's count before bidding.
        """
        played, first = self.round, self.round.turn
        if not played.is_bidding:
            return None if played.is_over else first
        partner = partner_of(first)
        if self._is_six_on_offer(first):
            return partner if partner in people and first not in people else first
        gives_counts = played.rules.bids_by_side and played.rules.variant != "mirror"
        is_count_due = gives_counts and self.count is None and played.bid_of(partner) is None
        return partner if is_count_due and first in people else first

    def questions(self, speaker: Seat) -> list[Question]:
        """What the speaker is asked in this turn, in order. Its first yes or move ends the turn.

        A misdeal is not among them while the cards are face down, since that would tell of them.
        """
        played, is_in_turn = self.round, speaker == self.round.turn
        if played.is_over:
            return []
        if self.is_face_down(speaker):
            asked = self.round_for(speaker)
            first = [Question.BLIND_SIX] * asked.is_offered_blind_six(speaker)
            if first and not is_in_turn:
                return first
            first += [Question.BLIND_NIL] * asked.is_offered_blind_nil(speaker)
        else:
            first = [Question.MISDEAL] * played.may_ask_misdeal(speaker)
        return [*first, _BY_PHASE[played.phase] if is_in_turn else Question.COUNT]

    def blind_bids(self, speaker: Seat) -> list[Bid]:
        """The bids that the speaker may make without looking."""
        asked = self.questions(speaker)
        return [bid for question, bid in _BLIND_BIDS.items() if question in asked]

    def is_face_down(self, seat: Seat) -> bool:
        """A seat that may still make a blind bid has not been shown its cards."""
        if not self.round.is_bidding or (self.looked and seat == self.round.turn):
            return False
        may_bid_nil = seat not in self.looked_early and self.round.is_offered_blind_nil(seat)
        return may_bid_nil or self._is_six_on_offer(seat)

    def round_for(self, speaker: Seat) -> Round:
        """The round in which it is the speaker's turn, with just the choices that it has."""
        played = self.round
        if not played.is_bidding:
            return played
        if self.declined_six:
            played = _without(played, "blind_six")
        if speaker != played.turn:
            is_asked_six = self._is_six_on_offer(speaker)
            return (_without(played, "blind_nil") if is_asked_six else played).with_partners_first()
        if self.count is not None and played.bid_of(partner_of(speaker)) is None:
            return played.with_partners_first().bid(self.count)
        return played

    def after_look(self, speaker: Seat) -> Self:
        """The same once the speaker has declined its `blind_bids`."""
        declines_six = self._is_six_on_offer(speaker)
        after = replace(self, declined_six=self.declined_six or declines_six)
        if speaker == self.round.turn:
            return replace(after, looked=True)
        return after if declines_six else replace(after, looked_early=self.looked_early | {speaker})

    def after_bid(self, bid: Bid) -> Self:
        """The same once the seat in turn has bid."""
        is_side_done = self.round.bid_of(partner_of(self.round.turn)) is not None
        count = None if is_side_done else self.count
        return replace(self, round=self.round.bid(bid), looked=False, count=count)

    def _is_six_on_offer(self, seat: Seat) -> bool:
        return not self.declined_six and self.round.is_offered_blind_six(seat)


def _without(played: Round, rule: str) -> Round:
    return replace(played, rules=played.rules.model_copy(update={rule: False}))
