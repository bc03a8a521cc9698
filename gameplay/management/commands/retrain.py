import json
import os
import time
from argparse import SUPPRESS, ArgumentParser
from typing import Any

from django.core.management import CommandError

from bidding.models import Version
from gameplay.flywheel import job, runs
from gameplay.management.base import SpadesCommand, add_seed_and_jobs, add_variant
from gameplay.management.database import prepare_database
from gameplay.models import Game, Run
from gameplay.models.game import SOURCES_TO_LEARN_FROM
from gameplay.models.run import new_seed
from spades.rules import DEFAULT_VARIANT, VARIANTS

_LOW_PRIORITY = 15


class Command(SpadesCommand):
    help = "Runs the nightly job now: fits curves and habits, and promotes them if they are better."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--include-imported", action="store_true")
        parser.add_argument("--include-simulated", action="store_true")
        parser.add_argument(
            "--no-prior", action="store_true", help="learn from stored rounds alone"
        )
        add_variant(parser, default=None)
        add_seed_and_jobs(parser, seed=None)
        parser.add_argument("--json", action="store_true", dest="as_json")
        parser.add_argument("--claim", nargs=2, type=int, help=SUPPRESS)  # From the scheduler.

    def handle(self, *, as_json: bool, jobs: int | None, **options: Any) -> None:
        if options["claim"]:
            os.nice(_LOW_PRIORITY)
            job.run_here(runs.Lease(*options["claim"]), jobs)
            return
        prepare_database()
        sources = [name for name in SOURCES_TO_LEARN_FROM if options.get(f"include_{name}", True)]
        seed = new_seed() if options["seed"] is None else options["seed"] % 2**56
        done = []
        for variant in [options["variant"]] if options["variant"] else _variants_played(sources):
            run = Run.objects.create(
                variant=variant, sources=sources, prior=not options["no_prior"], seed=seed
            )
            done.append(self._complete_run(run, jobs))
            if not as_json:
                self.stdout.write(_in_words(done[-1]))
        if as_json:
            first, *others = map(_as_json, done)
            self.stdout.write(json.dumps(first | {"others": others}))

    def _complete_run(self, run: Run, jobs: int | None) -> Run:
        """Wait for any other run to end, do this one, and return it.

        If a scheduler claims it first, wait for that instead. Raises CommandError if the run fails.
        """
        has_said_waiting = False
        while run.status in runs.UNFINISHED:
            if claim := runs.claim(Run.objects.filter(pk=run.pk)):
                try:
                    job.run_here(claim, jobs)
                except KeyboardInterrupt:
                    runs.fail(claim, "It was interrupted.", retry=False)
                    raise
            else:
                if not has_said_waiting:
                    self.stderr.write("Waiting for the run that is under way.")
                has_said_waiting = True
                time.sleep(1)
            run.refresh_from_db()
        if run.version is None:
            raise CommandError(f"the run failed: {run.error}")
        return run


def _variants_played(sources: list[str]) -> list[str]:
    games = Game.objects.filter(source__in=sources).exclude(played_at=None)
    return [v for v in VARIANTS if v == DEFAULT_VARIANT or games.filter(variant=v).exists()]


def _as_json(run: Run) -> dict[str, object]:
    version, habits = run.version, run.habits
    assert version
    assert habits
    return {
        "variant": version.variant,
        **_verdict(version),
        "stored_nils": version.stored_nils,
        "held_out_nils": version.held_out_nils,
        "selfplay_nils": version.selfplay_nils,
        "match": {"win_rate": version.match_win_rate, "ci95": version.match_ci95},
        "matches": version.matches,
        "bids_changed": version.bids_changed,
        "points_gained": version.points_gained,
        "habits": {
            **_verdict(habits),
            "stored_moves": habits.stored_moves,
            "held_out_moves": habits.held_out_moves,
        },
    }


def _verdict(version: Version) -> dict[str, object]:
    return {
        "promoted": version.promoted,
        "reason": version.reason,
        "version": version.pk,
        "incumbent": version.incumbent,
        "games_needed": version.games_needed,
        "log_loss": {
            "candidate": version.log_loss,
            "incumbent": version.incumbent_log_loss,
            "ci95": version.log_loss_ci95,
        },
    }


def _in_words(run: Run) -> str:
    version, habits = run.version, run.habits
    assert version
    assert habits
    return (
        f"{version.variant.title()}: {_outcome(version)}\n"
        f"Nils: {version.stored_nils:,} stored ({version.held_out_nils:,} of them held out),"
        f" {version.selfplay_nils:,} from self-play.\n"
        f"Habits: {_outcome(habits)}"
    )


def _outcome(version: Version) -> str:
    if version.promoted:
        return f"promoted version {version.pk}. {version.reason}"
    return f"kept version {version.incumbent}. {version.reason}"
