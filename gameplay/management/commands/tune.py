import json
from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from bidding.tuning import TUNING_FILE
from gameplay.bots.weights import WEIGHTS_FILE
from gameplay.management.base import SpadesCommand, add_seed_and_jobs, at_least, writing
from gameplay.training.tuner import Tuner, split


class Command(SpadesCommand):
    help = "Searches the arena for better values of the bidders' and SRP's tuned numbers."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "prefixes", nargs="*", metavar="NAME", help="or its start; default: all"
        )
        parser.add_argument("--games", type=at_least(2), default=100_000, help="for each trial")
        add_seed_and_jobs(parser, seed=3_000)
        parser.add_argument("--save", action="store_true", help="rewrite the shipped files")

    def handle(self, *, prefixes: list[str], save: bool, **options: Any) -> None:
        tuner = Tuner(options["games"], options["seed"], options["jobs"])
        names = [name for name in tuner.numbers if name.startswith(tuple(prefixes or [""]))]
        if not names:
            raise CommandError(f"no number has such a name; there are {', '.join(tuner.numbers)}")
        for gain in tuner.sweep(names):
            won = f"{gain.tally.win_rate:.2%} ± {100 * gain.tally.ci95:.2f}"
            self.stdout.write(f"{gain.name} = {gain.value} wins {won} against the value before")
            self.stdout.flush()
            if save:
                _save(tuner.numbers)
        self.stdout.write(f"No further step helps any of these {len(names)} numbers.")


def _save(numbers: dict[str, float]) -> None:
    for path, part in zip((TUNING_FILE, WEIGHTS_FILE), split(numbers), strict=True):
        with writing(path.parent):
            path.write_text(json.dumps(part, indent=1) + "\n")
