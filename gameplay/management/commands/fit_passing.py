import json
from argparse import ArgumentParser
from typing import Any

from bidding.bis.nil_chance import PASSED_NILS_FILE
from gameplay.management.base import SpadesCommand, add_seed_and_jobs, at_least, writing
from gameplay.training.passed_nils import PassedNilsFitter


class Command(SpadesCommand):
    help = "Fits the chance of a nil with passing, from self-play."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--games",
            type=at_least(100),
            default=20_000,
            help="for each variant and count of cards",
        )
        add_seed_and_jobs(parser, seed=6_000)
        parser.add_argument("--save", action="store_true", help="rewrite the shipped file")

    def handle(self, *, save: bool, **options: Any) -> None:
        fitted = PassedNilsFitter(options["games"], options["seed"], options["jobs"]).fit()
        lines = (f" {json.dumps(name)}: {json.dumps(rows)}" for name, rows in fitted.items())
        text = "{\n" + ",\n".join(lines) + "\n}"
        self.stdout.write(text)
        if save:
            with writing(PASSED_NILS_FILE.parent):
                PASSED_NILS_FILE.write_text(text + "\n")
