"""A round, move by move: people's decisions beside Expert's, and the bots' reasons for their bids.

Each decision is judged from its own seat's position, so hindsight never counts against anyone.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from bidding.curves.model import NilModel
from bidding.decision import Why
from bidding.explanation import REASONS, in_words
from gameplay.bots.bot import Bot
from gameplay.bots.search.contest import entry_of, gain
from gameplay.bots.search.reasons import why_better
from gameplay.round_record import BidNote, RoundRecord
from spades.board import BLIND_NIL, BLIND_SIX, Bid
from spades.cards import Card, Cards, each
from spades.notation import SEAT_LETTERS, write_bid, write_card
from spades.phases import Phase
from spades.round import Round

Json = dict[str, Any]

_SAMPLES = 800
_THOROUGH = {"weighs_every_card": True, "swaps": 12}
_STANDARD_ERRORS, _LEAST_CARD_COST = 3, 0.01
_LEAST_BID_COST = 0.02
"""A smaller loss of win chance is not reported, since the forecast behind it is only a model."""


class Analyst:
    def __init__(self, model: NilModel) -> None:
        self._expert = Bot(f"learned+search:{_SAMPLES}", model=model, settings=_THOROUGH)

    def moves(self, record: RoundRecord) -> Iterator[Json]:
        """Yield the analysis of each move in order: the bids, any passes, then the cards."""
        played = replace(record.round, bids=(), passes=(), plays=())
        for bid, note in zip(record.round.bids, record.notes, strict=False):
            about = self._bots_bid(played, note) if note.bot else self._bid(played, bid)
            yield {"seat": SEAT_LETTERS[played.turn], "bid": write_bid(bid), **about}
            played = played.bid(bid)
        while played.phase == Phase.PASSING:
            cards = record.round.passed_by_seat[played.turn]
            about = self._pass(played) if record.note_of(played.turn).player_id else {}
            yield {"seat": SEAT_LETTERS[played.turn], "pass": _faces(played, cards), **about}
            played = played.pass_cards(cards)
        for card in record.round.plays:
            about = self._card(played, card) if record.note_of(played.turn).player_id else {}
            face = write_card(card, played.rules.pack)
            yield {"seat": SEAT_LETTERS[played.turn], "card": face, **about}
            played = played.play(card)

    def _bots_bid(self, played: Round, note: BidNote) -> Json:
        """Explain a bot's bid by the rule and the nil probability that were stored with it."""
        takes = self._expert.bid(played.position()).estimate.regular_takes
        chance = note.nil_probability if played.rules.nil else None
        return {"why": in_words(Why(note.rule or 0), takes, chance)}

    def _bid(self, played: Round, bid: Bid) -> Json:
        if bid == BLIND_SIX:
            call = self._expert.blind_six(played.position(blind=True))
            if call:
                return {"expert": write_bid(call.bid), "reason": REASONS[call.why]}
            return {"expert": "look", "reason": "A blind six was not worth its risk here."}
        if bid == BLIND_NIL:
            call = self._expert.blind_nil(played.position(blind=True))
            if call:
                return {"expert": "blind", "reason": REASONS[call.why]}
            return {"expert": "look", "reason": "A blind nil was not worth its risk here."}
        position = played.position()
        advice = self._expert.explain_bid(position)
        chance = self._expert.win_chance_with(position, bid)
        cost = advice.win_chances.get(advice.bid, chance) - chance
        return _verdict(chance, advice.bid, advice.reason, cost if cost > _LEAST_BID_COST else 0)

    def _pass(self, played: Round) -> Json:
        advice = self._expert.pass_cards(played.position())
        return {"expert": _faces(played, advice.cards), "reason": advice.explanation}

    def _card(self, played: Round, card: Card) -> Json:
        position = played.position()
        deck = played.rules.pack
        play = self._expert.play(position)
        assert play.contest is not None
        best, own = entry_of(play.contest, play.card), entry_of(play.contest, card)
        experts, persons = play.contest.candidates[best], play.contest.candidates[own]
        chance = persons.worth / persons.weight
        cost, error = gain(play.contest, best, own)
        if played.legal_cards.bit_count() == 1:
            return {"chance": _rounded_chance(chance)}
        if cost > max(_STANDARD_ERRORS * error, _LEAST_CARD_COST):
            reason = why_better(position.view.board, deck, experts, persons)
            return _verdict(chance, write_card(play.card, deck), reason, cost)
        preferred = write_card(card if best == own else play.card, deck)
        return _verdict(chance, preferred, play.explanation, 0)


def _faces(played: Round, cards: Cards) -> list[str]:
    return [write_card(card, played.rules.pack) for card in each(cards)]


def _verdict(chance: float, experts: int | str, reason: str, cost: float) -> Json:
    """The JSON that compares a person's move with Expert's.

    `chance` is that of winning the game after the person's move. Callers give a `cost` that is
    within the noise as 0.
    """
    return {
        "chance": _rounded_chance(chance),
        "expert": experts,
        "reason": reason,
        "cost": _rounded_chance(cost),
    }


def _rounded_chance(value: float) -> float:
    return round(min(max(float(value), 0.0), 1.0), 3)
