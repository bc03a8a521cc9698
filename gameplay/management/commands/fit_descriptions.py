from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from gameplay.bots.descriptions.model import DESCRIPTIONS_FILE, save_descriptions
from gameplay.management.base import SpadesCommand, add_out, at_least, writing
from gameplay.training.levels import fit_descriptions


class Command(SpadesCommand):
    help = "Rebuilds what Expert knows of each level, by watching it play."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--games", type=at_least(4), default=600, help="for each level")
        parser.add_argument("--seed", type=at_least(0), default=2_500)
        add_out(parser, DESCRIPTIONS_FILE.parent)

    def handle(self, *, games: int, seed: int, out: Path, **_options: Any) -> None:
        with writing(out):
            made_by = f"manage.py fit_descriptions --games {games} --seed {seed}"
            save_descriptions(out / DESCRIPTIONS_FILE.name, fit_descriptions(games, seed), made_by)
        self.stdout.write(f"The descriptions are in {out}")
