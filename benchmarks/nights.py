"""Days of simulated games, and nights of the real job, on a scratch site."""

from collections.abc import Sequence

from django.core.management import call_command
from django.utils import timezone

from bidding.versions import read_live
from gameplay.flywheel import job, runs
from gameplay.models import Game, Run
from gameplay.rounds.simulation import Simulation
from spades.rules import SHORT_GAME, Rules
from spades.seats import Seat


def empty_site() -> None:
    call_command("flush", interactive=False)


def day(
    level: str,
    games: int,
    seed: int,
    stand_in: str,
    stand_ins_at: Sequence[Seat],
    rules: Rules = SHORT_GAME,
) -> None:
    simulation = Simulation(read_live(), level, rules, seed, stand_in, stand_ins_at)
    simulation.store(range(games), timezone.now())


def night(seed: int, *, prior: bool = True) -> Run:
    run = Run.objects.create(sources=[Game.Source.SIMULATED], prior=prior, seed=seed)
    claim = runs.claim(Run.objects.filter(pk=run.pk))
    assert claim
    job.run_here(claim)
    return Run.objects.get(pk=run.pk)
