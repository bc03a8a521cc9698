"""A round, move by move: people's decisions beside the coach's, and why each bot bid as it did.

Each decision is judged from its own seat's position, so hindsight never counts against anyone.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from bidding.curves.model import NilModel
from bidding.decision import Why
from bidding.explanation import REASONS, in_words
from gameplay.coach.accuracy import given_away
from gameplay.coach.mistakes import kind_in, kind_of_bid
from gameplay.coach.verdicts import coach_with
from gameplay.turns.round_record import BidNote, RoundRecord
from spades.board import BLIND_NIL, BLIND_SIX, Bid
from spades.cards import Card, Cards, each
from spades.errors import IllegalMoveError
from spades.notation import SEAT_LETTERS, write_bid, write_card
from spades.phases import Phase
from spades.round import Round
from spades.seats import partner_of

Json = dict[str, Any]


class Analyst:
    def __init__(self, model: NilModel) -> None:
        self._coach = coach_with(model)
        self._expert = self._coach.expert

    def moves(self, record: RoundRecord) -> Iterator[Json]:
        """Yield the analysis of each move in order: the bids, any passes, then the cards."""
        played = replace(record.round, bids=(), passes=(), plays=())
        for bid, note in zip(record.round.bids, record.notes, strict=False):
            about = self._bots_bid(played, note) if note.bot else self._bid(record, played, bid)
            yield {"seat": SEAT_LETTERS[played.turn], "bid": write_bid(bid), **about}
            played = played.bid(bid)
        while played.phase == Phase.PASSING:
            cards = record.round.passed_by_seat[played.turn]
            about = self._pass(played) if record.note_of(played.turn).player_id else {}
            yield {"seat": SEAT_LETTERS[played.turn], "pass": _faces(played, cards), **about}
            played = played.pass_cards(cards)
        for made, card in enumerate(record.round.plays):
            about = {}
            if record.claimed_at is not None and made >= record.claimed_at:
                about = {"why": "The round was finished early, so the table played this card."}
            elif record.note_of(played.turn).player_id:
                about = self._card(record, played, card)
            face = write_card(card, played.rules.pack)
            yield {"seat": SEAT_LETTERS[played.turn], "card": face, **about}
            played = played.play(card)

    def _bots_bid(self, played: Round, note: BidNote) -> Json:
        """Explain a bot's bid by the rule and the nil probability that were stored with it."""
        takes = self._expert.bid(played.position()).estimate.regular_takes
        chance = note.nil_probability if played.rules.nil else None
        return {"why": in_words(Why(note.rule or 0), takes, chance)}

    def _bid(self, record: RoundRecord, played: Round, bid: Bid) -> Json:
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
        partners = partner_of(played.turn)
        heard_count = played.rules.bids_by_side and played.bid_of(partners) is None
        if heard_count:
            played = _after_count(played, record.round.bid_of(partners), bid)
        position = played.position()
        verdict = self._coach.weigh_bids(position)
        better = verdict.advice.bid
        # A person's count is not stored, and need not be what they went on to bid.
        is_known = not (heard_count and record.note_of(partners).player_id)
        reason = f"{verdict.advice.reason} {verdict.about_alternative}".strip()
        about = _verdict(verdict.chance(bid), better, reason, verdict.cost(bid) * is_known)
        if (
            is_known
            and len(position.legal_bids) > 1
            and not record.note_of(position.seat).substituted
        ):
            about["given_away"] = given_away(verdict, bid)
        if about["cost"]:
            bids = position.legal_bids
            about["costs"] = {str(one): _rounded_chance(verdict.cost(one)) for one in bids}
            about["mistake"] = kind_of_bid(position, bid, better)
        return about

    def _pass(self, played: Round) -> Json:
        advice = self._expert.pass_cards(played.position())
        return {"expert": _faces(played, advice.cards), "reason": advice.explanation}

    def _card(self, record: RoundRecord, played: Round, card: Card) -> Json:
        position, deck = played.position(), played.rules.pack
        verdict = self._coach.weigh_cards(position)
        if played.legal_cards.bit_count() == 1:
            return {"chance": _rounded_chance(verdict.chance(card))}
        costs = {one: _rounded_chance(verdict.cost(one)) for one in each(played.legal_cards)}
        preferred = card if verdict.is_equal(card) else verdict.card
        verdict = replace(verdict, card=preferred)
        reason = verdict.reason_from(verdict.plan_against(card)) if costs[card] else verdict.reason
        about = _verdict(verdict.chance(card), write_card(preferred, deck), reason, costs[card])
        if verdict.others and not record.note_of(position.seat).substituted:
            about["given_away"] = given_away(verdict, card)
        if any(costs.values()):
            about["costs"] = {write_card(one, deck): cost for one, cost in costs.items()}
        if costs[card]:
            about["reason"] = f"{reason} {verdict.difference(card)}".strip()
            about["mistake"] = kind_in(verdict, card)
        return about


def _after_count(played: Round, count: Bid | None, bid: Bid) -> Round:
    """The bidding as the first of a pair saw it: with partner's count as a bid already made."""
    if count is not None and count < BLIND_NIL and played.rules.variant != "mirror":
        with suppress(IllegalMoveError):
            heard = played.with_partners_first().bid(count)
            return heard if bid in heard.legal_bids else played
    return played


def _faces(played: Round, cards: Cards) -> list[str]:
    return [write_card(card, played.rules.pack) for card in each(cards)]


def _verdict(chance: float, experts: int | str, reason: str, cost: float) -> Json:
    """The JSON that compares a person's move with the coach's.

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
