import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from bidding.rivals.rb import CARD_VALUES_FILE
from gameplay.management.base import SpadesCommand, add_out, add_seed_and_jobs, at_least, writing
from gameplay.training.card_values import fit_card_values


class Command(SpadesCommand):
    help = "Rebuilds RB's card values from self-play."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--games", type=at_least(100), default=300_000)
        add_seed_and_jobs(parser, seed=2_000)
        add_out(parser, CARD_VALUES_FILE.parent)

    def handle(self, *, games: int, seed: int, jobs: int | None, out: Path, **_: Any) -> None:
        with writing(out):
            values = fit_card_values(games, seed, jobs).round(3).tolist()
            a_line_a_length = json.dumps(values).replace("], ", "],\n")
            (out / CARD_VALUES_FILE.name).write_text(a_line_a_length + "\n")
        self.stdout.write(f"The card values are in {out}")
