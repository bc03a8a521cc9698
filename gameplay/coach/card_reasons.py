"""The reason for a card: the facts that bear on it, and then what the card does."""

from gameplay.bots.counting import equals, turn_of
from gameplay.bots.goals import unclaimed
from gameplay.coach.aims import COVER, SET, THEIR_NIL, Aim
from gameplay.coach.facts import Facts, counted
from gameplay.coach.keeping import for_a_later_trick
from spades.cards import SPADES, TRUMPS, Card, Cards, above, beating, below, only, suit_of, whole
from spades.notation import SUIT_NAMES
from spades.position import Position

_SET_WITHIN = 2
"""With no more tricks than this to spare between the two bids, a set is worth a mention."""
_MANY_BAGS = 6
_SHORT_SUIT = 2

Sentences = list[str]


def reason_for_card(
    position: Position, card: Card, *, is_bid_lost: bool = False, aim: Aim | None = None
) -> str:
    """Say why the card, which must be legal, makes sense. Only what the seat can see is used.

    `is_bid_lost` says that a search has found the side's bid all but out of reach, and `aim`
    what it has found that the card is for.
    """
    if position.legal_cards.bit_count() == 1:
        return "It is the only legal card."
    facts, equal = Facts(position), int(equals(turn_of(position.view), card))
    sentences = _Reasons(facts, card, equal, aim, is_bid_lost=is_bid_lost).sentences()
    if equal == facts.legal:
        in_sequence = "Your choices are equal, since no card between them is still out."
        is_beaten = facts.led is not None and not facts.wins(card)
        sentences = [
            in_sequence,
            facts.tricks_needed(facts.seat) if is_beaten else facts.rank(card),
        ]
    return " ".join(filter(None, sentences))


class _Reasons:
    def __init__(
        self, facts: Facts, card: Card, equal: Cards, aim: Aim | None, *, is_bid_lost: bool
    ) -> None:
        self.aim, self.is_bid_lost = aim, is_bid_lost
        self.is_setting = aim is not None and aim.goal == SET
        self.needed = facts.tricks_needed(facts.rival if self.is_setting else facts.seat)
        self.facts, self.card, self.suit = facts, card, suit_of(card)
        self.wins, self.is_boss = facts.wins(card), not facts.higher(card)
        others = facts.legal & ~equal
        self.is_lowest, self.is_highest = not others & below(card), not others & above(card)
        self.has_equals = equal.bit_count() > 1
        self.winners = 0 if facts.to_beat is None else facts.legal & beating(facts.to_beat)
        self.is_cheapest = not self.winners & others & below(card)

    def sentences(self) -> Sentences:
        facts = self.facts
        if facts.is_on_nil(facts.seat):
            return self._on_own_nil()
        if (
            aimed := self._for_aim(self.aim)
            if self.aim
            else self._covering() or self._against_nil()
        ):
            return aimed
        if facts.led is None:
            return self._lead()
        return self._winner() if self.wins else self._loser()

    def _for_aim(self, aim: Aim) -> Sentences:
        covers_cheaply = (
            aim.goal == COVER
            and self.wins
            and self.winners & above(self.card) & only(aim.instead_of)
        )
        if covers_cheaply:
            return for_a_later_trick(self.facts, self.card, aim)
        in_this_trick = {COVER: self._covering, THEIR_NIL: self._against_nil}.get(aim.goal, list)
        return in_this_trick() or for_a_later_trick(self.facts, self.card, aim)

    def _on_own_nil(self) -> Sentences:
        facts, rank = self.facts, self.facts.rank(self.card)
        if facts.led is None:
            void = next(filter(None, (facts.void(at, self.suit) for at in facts.opponents)), "")
            hope = "Hope that it is cut." if self.is_boss else "Lead what someone else should beat."
            return ["You bid nil.", void, rank, hope]
        if self.wins and not facts.still_to_play:
            is_forced = self.winners == facts.legal
            return [facts.trick_so_far(), "You cannot get under it." * is_forced, *self._to_lose()]
        if self.wins:
            return ["You bid nil.", facts.trick_so_far(), rank, "Hope that someone beats it."]
        if self.suit != facts.led:
            no_cut = "Do not cut." if self.winners and self.suit != SPADES else ""
            return ["You bid nil.", no_cut, rank, "Throw it away before it can win a trick."]
        highest_duck = not facts.legal & ~self.winners & above(self.card)
        duck = "Duck with your highest card that loses." if highest_duck else "Duck under it."
        return [facts.trick_so_far(), duck, self._danger_left()]

    def _danger_left(self) -> str:
        """How the highest card that we keep in the suit stands."""
        kept = self.facts.hand & whole(self.suit) & ~only(self.card)
        return self.facts.rank(kept.bit_length() - 1) if kept else ""

    def _covering(self) -> Sentences:
        facts, partner = self.facts, self.facts.partner
        if partner is None or not facts.is_on_nil(partner):
            return []
        if facts.winner == partner and self.wins:
            return [facts.trick_so_far(), "Cover the nil.", self._about_cover()]
        if partner not in facts.still_to_play:
            if self.wins or not self.is_lowest or facts.winner == partner:
                return []
            keep = "Partner's nil is safe in this trick, so keep your high cards to cover it."
            return [keep, self.needed]
        led = self.suit if facts.led is None else facts.led
        if void := facts.void(partner, led):
            return (
                [void, "So the nil can throw away a dangerous card."] if facts.led is None else []
            )
        if self.wins and self.suit != led:
            return [
                "Partner bid nil.",
                "Cut, so that any card of this suit is safe to play.",
                facts.trumps_out(),
            ]
        if (facts.led is None or self.wins) and (self.is_highest or self.is_boss):
            shown = facts.nil_has_shown(partner, led) if not self.is_boss else ""
            return [
                shown or "Partner bid nil.",
                facts.rank(self.card),
                "Play high to cover the nil.",
            ]
        return []

    def _about_cover(self) -> str:
        facts = self.facts
        return facts.rank(self.card) if facts.still_to_play else self.needed

    def _against_nil(self) -> Sentences:
        facts = self.facts
        for niler in filter(facts.is_on_nil, facts.opponents):
            shown = facts.nil_has_shown(niler, self.suit)
            if facts.winner == niler and not self.wins:
                let_fail = "Stay under it, to make the nil fail."
                return [facts.trick_so_far(), let_fail, shown or self.needed]
            led = self.suit if facts.led is None else facts.led
            is_low = self.suit == led and self.is_lowest and not self.is_boss and not self.wins
            is_beatable = facts.to_beat is None or facts.unseen & whole(led) & above(facts.to_beat)
            is_exposed = niler in facts.still_to_play and not facts.void(niler, led)
            if is_low and is_beatable and is_exposed:
                attack = f"{facts.name(niler)} bid nil, so keep the trick low."
                fact = facts.rank(self.card) if facts.led is None else self.needed
                return [attack, shown or fact]
        return []

    def _lead(self) -> Sentences:
        facts, rank = self.facts, self.facts.rank(self.card)
        cutter = next((at for at in facts.opponents if facts.may_cut(at, self.suit)), None)
        if cutter is not None:
            forcing = "This lead makes them spend a spade, or let the trick go."
            return [facts.void(cutter, self.suit), forcing, self.needed]
        if self.is_boss:
            draws = self.suit == SPADES and facts.unseen & TRUMPS
            return [rank, facts.trumps_out() if draws else "", *self._to_win("Take the trick now.")]
        if not (facts.wants_tricks or self.is_setting or self._is_set_near()):
            return [*self._to_lose(), rank, "Give the lead away."]
        if facts.may_cut(facts.partner, self.suit):
            return [
                facts.void(facts.partner, self.suit),
                "Give partner a chance to cut.",
                *self._to_win(),
            ]
        if facts.higher(self.card).bit_count() == 1 and self.has_equals:
            return [rank, "Force it out, and your next card is a boss.", *self._to_win()]
        return [*self._to_win(), *self._quiet_lead()]

    def _quiet_lead(self) -> Sentences:
        facts, name = self.facts, SUIT_NAMES[self.suit]
        held = facts.hand & whole(self.suit)
        if self.suit == SPADES:
            return [facts.trumps_out(), "Leading spades draws them out."]
        if held.bit_count() <= _SHORT_SUIT and facts.hand & TRUMPS:
            short = f"You hold only {counted(held.bit_count(), name[:-1])}."
            return [short, f"Once you are out of {name}, you can cut them."]
        if self.is_highest:
            return [facts.rank(self.card), "This lead gives least away."]
        return self._keep_top("Lead", held)

    def _keep_top(self, verb: str, cards: Cards) -> Sentences:
        top = cards.bit_length() - 1
        return [self.facts.rank(top), f"{verb} low, and keep {self.facts.the(top)} for later."]

    def _winner(self) -> Sentences:
        facts, is_last = self.facts, not self.facts.still_to_play
        if self.winners == facts.legal and not self.is_cheapest and is_last:
            return ["You win this trick with any card, so use up a high one.", *self._to_lose()]
        if facts.winner == facts.partner and is_last:
            return [
                facts.trick_so_far(),
                "Take it over, to lead next.",
                self.needed,
            ]
        assert facts.led is not None
        if self.suit != facts.led:
            cut = f"You have no {SUIT_NAMES[facts.led]}, so cut."
            high = (
                "A high spade is harder to beat."
                if self._opponents_to_play()
                else "Keep your low spades for later."
            )
            return [*self._to_win(), cut, self._threat_of_cut(), "" if self.is_cheapest else high]
        if is_last:
            return self._to_win("This is your cheapest winner." if self.is_cheapest else "Take it.")
        if self.is_boss:
            return [facts.rank(self.card), *self._to_win("Play it now.")]
        if self.is_lowest and not self.is_highest:
            return [*self._keep_top("Play", self.winners), self.needed]
        press = "Make them spend a higher card, or lose the trick."
        return [facts.rank(self.card), *self._to_win(press if self._opponents_to_play() else "")]

    def _loser(self) -> Sentences:
        facts = self.facts
        assert facts.led is not None
        if facts.winner == facts.partner and self.is_lowest:
            return [facts.trick_so_far(), "Waste nothing on it.", self.needed]
        start = "" if self.winners else "You cannot win this trick."
        is_done = not (facts.wants_tricks or self.is_setting)
        if not self.is_lowest:
            return [start, *self._to_lose(), self._why_not_lowest()]
        if self.suit != facts.led:
            held = (facts.hand & whole(self.suit)).bit_count()
            runs_out = held == 1 and facts.hand & TRUMPS and self.suit != SPADES and not is_done
            throw = f"Throw your last {SUIT_NAMES[self.suit][:-1]}, to cut that suit later."
            return [start, *self._to_lose(), throw if runs_out else "Throw what you need least."]
        if self.winners and not is_done:
            keep = self._keep_top("Play", self.winners)
            return [self._threat_of_cut(), *keep, self.needed]
        low = "Duck, and leave this trick to them." if self.winners else "Play your lowest."
        return [start, *self._to_lose(), low]

    def _why_not_lowest(self) -> str:
        facts = self.facts
        for niler in filter(facts.is_on_nil, facts.opponents):
            return f"{facts.name(niler)} bid nil, so keep your low cards to get under theirs."
        if not (facts.wants_tricks or self.is_setting) or not facts.board.counted[facts.seat]:
            return "Get rid of a card that might win a bag."
        if self.is_bid_lost:
            return "That is all but out of reach, so give up a high card."
        is_doubleton = self.suit == facts.led != SPADES and facts.legal.bit_count() == 2
        if is_doubleton and facts.hand & TRUMPS and not self.is_boss and not facts.is_solo:
            return "Playing high and then low tells partner that you are running out."
        return "Keep a lower card, to give up the lead later."

    def _threat_of_cut(self) -> str:
        facts = self.facts
        assert facts.led is not None
        cutters = [at for at in self._opponents_to_play() if facts.may_cut(at, facts.led)]
        return facts.void(cutters[0], facts.led) if cutters else ""

    def _opponents_to_play(self) -> list[int]:
        return [seat for seat in self.facts.still_to_play if seat in self.facts.opponents]

    def _is_set_near(self) -> bool:
        return self.facts.is_open(self.facts.rival) and unclaimed(self.facts.board) <= _SET_WITHIN

    def _to_win(self, action: str = "") -> Sentences:
        """Why a trick is wanted: for our bid, or to set theirs."""
        facts = self.facts
        if (facts.wants_tricks and not self.is_setting) or not facts.is_open(facts.rival):
            return [self.needed, action]
        return [facts.tricks_needed(facts.rival), "Each trick that you take helps to set them."]

    def _to_lose(self) -> Sentences:
        """Where the bid stands and, once it is settled, the bags."""
        facts = self.facts
        needed = self.needed
        if self.is_setting:
            return [needed]
        if facts.wants_tricks:
            is_failed_nil = not facts.board.counted[facts.seat]
            return [needed, "After your nil, your own tricks do not count for it." * is_failed_nil]
        if facts.needs(facts.rival) <= 0 and facts.bag_count(facts.rival) >= _MANY_BAGS:
            return [needed, facts.bags(facts.rival)]
        if facts.bag_count(facts.seat) >= _MANY_BAGS or facts.rules.overtrick_points < 0:
            return [needed, facts.bags(facts.seat)]
        is_made = facts.needs(facts.seat) <= 0 and facts.bags(facts.seat)
        return [needed, "Any more tricks are bags." if is_made and facts.would_take_bag else ""]
