"""Puts what a benchmark needs into a site's database, and prints the result as JSON.

python benchmarks/preparing.py FUNCTION '[ARGUMENTS]'

An earlier commit's code may be the one to run this, so it imports only released names.
"""

import json
import logging
import random
import sys
from datetime import timedelta

import django

django.setup()

from django.apps import apps
from django.db import transaction
from django.db.models import F
from django.test import Client
from django.utils import timezone

from bidding.versions import read_live
from gameplay.bots.bot import Bot
from gameplay.daily import deals
from gameplay.models import DailyAttempt, Game, Participant, Player, StoredSeat
from gameplay.rounds.simulation import Simulation
from gameplay.tables.opening import open_table
from gameplay.tables.snapshot import Setup
from gameplay.turns.python import after_turn
from spades.cards import each
from spades.round import Round
from spades.rules import SHORT_GAME, Rules
from spades.seats import SOUTH

_STRONG = Bot("strong")

Tickets = list[tuple[str, str]]


def _session_of(player: Player) -> str:
    client = Client()
    client.force_login(player)
    return str(client.session.session_key)


def tables(count: int, level: str, goal: int = 500) -> Tickets:
    """Each has one guest and three bots."""
    setup = Setup(Rules(goal=goal), level)
    guests = [Player.new_guest() for _ in range(count)]
    return [(open_table(guest, setup), _session_of(guest)) for guest in guests]


def friends_all_round(people: int, friends: int) -> list[str]:
    """Give everyone an account and that many friends. Return the new people's sessions."""
    friendship = apps.get_model("community", "Friendship")
    added = [Player.new_guest() for _ in range(people - Player.objects.count())]
    Player.objects.update(is_guest=False, name_key=F("username"), news_count=1)
    ids = list(Player.objects.values_list("pk", flat=True))
    random.Random(0).shuffle(ids)  # noqa: S311
    steps = [step for step in range(-friends // 2, friends // 2 + 1) if step]
    friendship.objects.bulk_create(
        friendship(player_id=one, friend_id=ids[(at + step) % people])
        for at, one in enumerate(ids)
        for step in steps
    )
    return list(map(_session_of, added))


def event_of(kind: str, players: int) -> tuple[str, list[str]]:
    """A short event at which everyone has checked in: its id, and their sessions."""
    short = {"rounds": 3, "deals": 1, "break_seconds": 3, "rules": SHORT_GAME.written()}
    event = apps.get_model("clubs", "Event").objects.create(
        name="Benchmark", format=kind, starts_at=timezone.now() + timedelta(days=1), **short
    )
    guests = [Player.new_guest() for _ in range(players)]
    for guest in guests:
        event.entrants.create(player=guest, is_checked_in=True)
    return event.pk, list(map(_session_of, guests))


def start_events() -> None:
    soon = timezone.now() + timedelta(seconds=2)
    apps.get_model("clubs", "Event").objects.update(starts_at=soon, due_at=soon)


def event_so_far() -> dict[str, object]:
    """Each table's round, and when each round was due."""
    event = apps.get_model("clubs", "Event").objects.get()
    tables = event.matches.exclude(table_id="")
    return {
        "status": event.status,
        "due": {one.number: one.due_at.timestamp() for one in event.drawn.all()},
        "tables": {one.table_id: (one.round, len([*filter(None, one.seats)])) for one in tables},
    }


def watched_table(spectators: int) -> Tickets:
    """The first ticket is the player's, who has yet to start the game."""
    guests = [Player.new_guest() for _ in range(spectators + 1)]
    table_id = open_table(guests[0], Setup(Rules(goal=5000, floor=-5000), "strong", "private"))
    return [(table_id, _session_of(guest)) for guest in guests]


def daily_attempts(count: int) -> Tickets:
    daily, guests = deals.todays_deal(), [Player.new_guest() for _ in range(count)]
    DailyAttempt.objects.bulk_create(DailyAttempt(daily=daily, player=one) for one in guests)
    return [(str(daily.day), _session_of(guest)) for guest in guests]


def finished_attempts(count: int) -> Tickets:
    """Each person has bid three and played at random, and nobody has seen a result yet."""
    tickets, dice = daily_attempts(count), random.Random(0)  # noqa: S311
    for attempt in DailyAttempt.objects.order_by("-pk")[:count]:
        rounds = [_played_out(deals.dealt(attempt.daily, n + 1), dice) for n in range(deals.DEALS)]
        attempt.moves, attempt.claims = list(map(deals.moves_of, rounds)), [None] * deals.DEALS
        attempt.score, attempt.is_ranked = sum(map(deals.score_of, rounds)), True
        attempt.save()
    return tickets


def _played_out(played: Round, dice: random.Random) -> Round:
    while not played.is_over:
        if played.turn != SOUTH:
            played = after_turn(_STRONG, played)
        else:
            played = played.move(
                3 if played.is_bidding else dice.choice([*each(played.legal_cards)])
            )
    return played


def veteran(games: int) -> str:
    """The session of an account with that many games."""
    player = Player.objects.create_user("veteran")
    Simulation(read_live(), "strong", SHORT_GAME, 0).store(range(games), timezone.now())
    theirs = Game.objects.filter(source=Game.Source.SIMULATED)
    with transaction.atomic():
        StoredSeat.objects.filter(round__game__in=theirs, seat=SOUTH).update(player=player)
        Participant.objects.bulk_create(
            Participant(game=game, player=player, seat=SOUTH, score=0, opposing_score=0)
            for game in theirs
        )
    return _session_of(player)


if __name__ == "__main__":
    logging.disable(logging.INFO)
    print(json.dumps(globals()[sys.argv[1]](*json.loads(sys.argv[2]))))
