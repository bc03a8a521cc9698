"""Reasons for a card that matters to a later trick, which mostly lie in the card that is kept."""

from gameplay.coach.aims import COVER, SET, THEIR_NIL, Aim
from gameplay.coach.facts import Facts
from spades.cards import SPADES, Card, suit_of

_TAKE_THE_LEAD = "Take the trick, so that you choose the next lead."


def for_a_later_trick(facts: Facts, card: Card, aim: Aim) -> list[str]:
    """The sentences, or none if the card is better explained by this trick."""
    choice = _Choice(facts, card, aim.instead_of)
    if aim.goal == COVER:
        return choice.to_cover()
    if aim.goal == THEIR_NIL:
        return choice.to_break_nil()
    return choice.to_win(facts.tricks_needed(facts.rival if aim.goal == SET else facts.seat))


class _Choice:
    def __init__(self, facts: Facts, card: Card, kept: Card) -> None:
        self.facts, self.card, self.kept = facts, card, kept
        self.suit, self.is_lead = suit_of(card), facts.led is None
        self.changes_suit = suit_of(kept) != self.suit
        self.keeps_stronger = self._strength(kept) > self._strength(card)
        self.takes_trick = facts.wins(card) and not facts.wins(kept)

    def _strength(self, card: Card) -> tuple[bool, int]:
        return suit_of(card) == SPADES, -self.facts.higher(card).bit_count()

    def _keep(self, purpose: str) -> list[str]:
        return [self.facts.rank(self.kept), f"Keep {self.facts.the(self.kept)} {purpose}."]

    def to_cover(self) -> list[str]:
        facts, start = self.facts, "Partner bid nil."
        if facts.winner == facts.partner and facts.wins(self.card):
            return [facts.trick_so_far(), "Cover the nil.", *self._keep("for later")]
        if self.takes_trick:
            return [start, facts.rank(self.card), _TAKE_THE_LEAD]
        if self.is_lead and self.changes_suit and not self.keeps_stronger:
            return [start, facts.rank(self.card), "This suit is the safest for the nil."]
        void = facts.void(facts.partner, self.suit) if self.changes_suit else ""
        can_cover = self.keeps_stronger or self.changes_suit
        return [start, void, *self._keep("to cover the nil later" if can_cover else "for later")]

    def to_break_nil(self) -> list[str]:
        facts = self.facts
        niler = next(filter(facts.is_on_nil, facts.opponents))
        start = f"{facts.name(niler)} bid nil."
        if self.takes_trick:
            return [start, facts.rank(self.card), _TAKE_THE_LEAD]
        if self.is_lead and self.changes_suit and facts.higher(self.card):
            shown = facts.nil_has_shown(niler, suit_of(self.kept))
            return [
                start,
                shown,
                facts.rank(self.card),
                "This suit is the likeliest to break the nil.",
            ]
        if self.keeps_stronger and not self.changes_suit and niler in facts.still_to_play:
            return [f"{facts.name(niler)} bid nil, so keep the trick low.", facts.rank(self.card)]
        gets_under = facts.higher(self.kept) and not facts.void(niler, suit_of(self.kept))
        void = facts.void(niler, self.suit) if self.changes_suit else ""
        return [
            start,
            void,
            *self._keep("to get under the nil later" if gets_under else "for later"),
        ]

    def to_win(self, needed: str) -> list[str]:
        if self.takes_trick or (self.is_lead and self.changes_suit):
            return []
        if self.keeps_stronger or self.changes_suit:
            return [needed, *self._keep("for a later trick")]
        return []
