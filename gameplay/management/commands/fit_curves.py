from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from bidding.curves.fitting import fit
from bidding.curves.model import SINGLE_CURVE_FILE, curves_file
from gameplay.management.base import (
    SpadesCommand,
    add_out,
    add_seed_and_jobs,
    add_variant,
    at_least,
    writing,
)
from gameplay.training.selfplay import settled_nils
from spades.rules import DEFAULT_VARIANT


class Command(SpadesCommand):
    help = "Rebuilds the shipped success curves from noisy-BIS self-play."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--games", type=at_least(100), default=300_000, help="a generation and card player"
        )
        parser.add_argument("--generations", type=at_least(1), default=3)
        add_variant(parser)
        add_seed_and_jobs(parser, seed=1_000)
        add_out(parser, SINGLE_CURVE_FILE.parent)

    def handle(self, *, games: int, generations: int, seed: int, out: Path, **options: Any) -> None:
        made_by = f"manage.py fit_curves --games {games} --generations {generations} --seed {seed}"
        variant = options["variant"]
        with writing(out):
            nils = settled_nils(variant, generations, games, seed, options["jobs"])
            fit(nils, is_plenty=True).save(
                out / curves_file(variant).name, f"{made_by} --variant {variant}"
            )
            if variant == DEFAULT_VARIANT:
                fit(nils, single_curve=True, is_plenty=True).save(
                    out / SINGLE_CURVE_FILE.name, made_by
                )
        self.stdout.write(f"Fitted {sum(map(len, nils.values())):,} nils; the curves are in {out}")
