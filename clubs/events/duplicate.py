"""Duplicate's deals: Expert's play of them, what each table did, and keeping them secret."""

from dataclasses import dataclass
from typing import Any

from django.db.models import F
from django.dispatch import receiver

from clubs.events.field import Field
from clubs.events.formats import margin_of, on_its_own, read, rules_at_tables, written
from clubs.events.standings import matchpoints_on, top_of
from clubs.models import Event, EventRound, Match
from community.talk import about_to_talk
from gameplay.bots.bot import level_bot
from gameplay.models import Player
from gameplay.tables.refusals import RefusedError
from gameplay.tables.shuffling import Shuffle, dealer_from, hands_from
from gameplay.turns.python import after_turn
from gameplay.turns.round_record import RoundRecord
from spades.round import Round


@dataclass(frozen=True)
class Result:
    match: Match
    played: Round | None
    margin: int | None
    matchpoints: tuple[float, float]


@dataclass(frozen=True)
class Deal:
    number: int
    by_expert: Round
    results: list[Result]


def have_expert_play(event_id: str) -> None:
    """Play the deals of any round that lacks them, with Expert in every seat."""
    rounds = EventRound.objects.filter(event=event_id, event__format=Event.Format.DUPLICATE)
    for drawn in rounds.filter(by_expert__isnull=True):
        rules, seed, deals = rules_at_tables(drawn.event), Shuffle(drawn.share).seed, []
        for number in range(1, drawn.event.deals + 1):
            hands = hands_from(seed, rules.pack, number)
            played = on_its_own(Round(dealer=dealer_from(seed, number), hands=hands, rules=rules))
            while not played.is_over:
                played = after_turn(level_bot("expert"), played)
            deals.append(written(RoundRecord(1, played, ())) | {"margin": margin_of(played)})
        EventRound.objects.filter(pk=drawn.pk, by_expert__isnull=True).update(by_expert=deals)


def deals_of(field: Field, number: int) -> list[Deal]:
    """The round's deals, or none until every table has finished them."""
    drawn = field.rounds.get(number)
    if not (field.event.is_duplicate and drawn and drawn.finished_at and drawn.by_expert):
        return []
    rules = rules_at_tables(field.event)
    tables = list(field.event.matches.filter(round=number, is_bye=False).order_by("number"))
    deals = []
    for at, experts in enumerate(drawn.by_expert):
        results = [
            Result(
                match,
                read(match.deals[at], rules).round if at < len(match.deals) else None,
                match.margins[at] if at < len(match.margins) else None,
                (points, top_of(len(tables)) - points),
            )
            for match, points in zip(tables, matchpoints_on(at, tables, drawn), strict=True)
        ]
        deals.append(Deal(at + 1, read(experts, rules).round, results))
    return deals


@receiver(about_to_talk)
def _keep_quiet(author: Player, **_signal: Any) -> None:
    knows_cards = author.entries.filter(
        event__format=Event.Format.DUPLICATE,
        event__status=Event.Status.PLAYING,
        event__next_round_at=None,
        event__is_taken_down=False,
        last_round=F("event__round"),
    ).exclude(event__club__is_taken_down=True)
    if knows_cards.exists():
        raise RefusedError(
            "illegal", "you are in a round of duplicate, so type once every table has finished it"
        )
