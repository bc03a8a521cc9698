"""Filling a site with rounds, and running its nightly job."""

from dataclasses import replace
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from bidding.models import CurveVersion, LiveCurves
from bidding.versions import read_live
from gameplay.flywheel import job, runs
from gameplay.models import Game, Run
from gameplay.rounds.simulation import Simulation
from gameplay.rounds.store import store_rounds
from gameplay.turns.round_record import BidNote, RoundRecord
from spades.rules import SHORT_GAME, short_game
from spades.seats import SOUTH, bidding_order
from spades.standing import Standing
from tests.support.spades import dealt

SIMULATED = [Game.Source.SIMULATED.value]
GLOOMY = {"base": -2.5, "value": 5.0}
"""Curves that are plainly wrong."""


def make_live(weights, exploration_rate=0.2, variant="partners"):
    version = CurveVersion.objects.create(variant=variant, weights=weights, promoted=True)
    LiveCurves.objects.update_or_create(
        pk=variant, defaults={"version": version, "exploration_rate": exploration_rate}
    )
    return version


def simulate(games, seed=0, days_ago=0, level="strong", variant="partners", live=None, **options):
    live = live or read_live(variant)
    simulation = Simulation(live, level, short_game(variant=variant), seed, **options)
    return simulation.store(range(games), timezone.now() - timedelta(days=days_ago))


def claimed(sources=SIMULATED, prior=False, variant="partners"):
    run = Run.objects.create(sources=sources, prior=prior, variant=variant, seed=1)
    return runs.claim(Run.objects.filter(pk=run.pk))


def retrained(**options):
    claim = claimed(**options)
    job.run_here(claim)
    return Run.objects.get(pk=claim.run).version


def sweep(bids, scores=(0, 0)):
    """A round in which North holds every spade and takes every trick. North bids first."""
    ranks = "AKQJT98765432"
    hands = f"{ranks}...", f".{ranks}..", f"..{ranks}.", f"...{ranks}"
    played = dealt(*hands, bids, " ".join(rank + suit for rank in ranks for suit in "SHDC"))
    return replace(played, standing=Standing(scores), rules=SHORT_GAME)


@transaction.atomic
def table_game(rounds, person=None, days_ago=0, level="strong", **bots_note):
    """Store rounds as if played at a table, with a person South."""
    when = timezone.now() - timedelta(days=days_ago)
    game = Game.objects.create(rules=SHORT_GAME.model_dump(), level=level, started_at=when)
    bot = BidNote(bot="bis+srp", curves_version=0, nil_value=0.5, nil_probability=0.7)
    notes = [replace(bot, human_partner=True), replace(bot, **bots_note), None, bot]
    notes[SOUTH] = BidNote(person and person.pk, nil_value=0.5)
    for number, played in enumerate(rounds, 1):
        in_order = tuple(notes[seat] for seat in bidding_order(played.dealer))
        store_rounds([(game, RoundRecord(number, played, in_order))], when)
    return game
