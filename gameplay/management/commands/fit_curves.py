from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from bidding.curves.fitting import fit
from bidding.curves.model import CURVES_FILE, SINGLE_CURVE_FILE
from gameplay.management.base import SpadesCommand, add_out, add_seed_and_jobs, at_least, writing
from gameplay.training.selfplay import settled_nils


class Command(SpadesCommand):
    help = "Rebuilds the shipped success curves from noisy-BIS self-play."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--games", type=at_least(100), default=300_000, help="a generation and card player"
        )
        parser.add_argument("--generations", type=at_least(1), default=3)
        add_seed_and_jobs(parser, seed=1_000)
        add_out(parser, CURVES_FILE.parent)

    def handle(self, *, games: int, generations: int, seed: int, out: Path, **options: Any) -> None:
        made_by = f"manage.py fit_curves --games {games} --generations {generations} --seed {seed}"
        with writing(out):
            nils = settled_nils(generations, games, seed, options["jobs"])
            fit(nils).save(out / CURVES_FILE.name, made_by)
            fit(nils, single_curve=True).save(out / SINGLE_CURVE_FILE.name, made_by)
        self.stdout.write(f"Fitted {sum(map(len, nils.values())):,} nils; the curves are in {out}")
