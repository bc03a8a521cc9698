from argparse import ArgumentParser
from pathlib import Path
from typing import Any

import numpy as np

from bidding.bis.success_curves import BIDS
from bidding.expert.forecast import ENDINGS, NEXT_BID_FILE, TRICKS_FILE
from bidding.expert.network import save_network
from bidding.expert.win_chance import WIN_CHANCE_FILE
from bidding.tuning import DATA
from gameplay.management.base import SpadesCommand, add_out, at_least, writing
from gameplay.training.networks import Learner
from gameplay.training.standings import standings
from gameplay.training.trial_bids import trial_bids

_LESSONS = 100


class Command(SpadesCommand):
    help = "Rebuilds Expert's three networks from self-play."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--rounds", type=at_least(10_000), default=12_000_000)
        parser.add_argument("--seed", type=at_least(0), default=2_000)
        add_out(parser, DATA)

    def handle(self, *, rounds: int, seed: int, out: Path, **_options: Any) -> None:
        random = np.random.default_rng(seed)
        learners = {
            WIN_CHANCE_FILE.name: Learner((32, 16), 2, _LESSONS, seed),
            NEXT_BID_FILE.name: Learner((32, 32), BIDS, _LESSONS, seed),
            TRICKS_FILE.name: Learner((128, 64), ENDINGS, _LESSONS, seed),
        }
        with writing(out):
            for lesson in range(1, _LESSONS + 1):
                size = rounds // _LESSONS
                examples = standings(size // 2, random), *trial_bids(size, random)
                losses = [
                    f"{name} {learner.learn(some):.4f}"
                    for (name, learner), some in zip(learners.items(), examples, strict=True)
                ]
                if lesson % 10 == 0:
                    self.stdout.write(f"{lesson * size:,} rounds; log-loss: {', '.join(losses)}")
            made_by = f"manage.py fit_expert --rounds {rounds} --seed {seed}"
            for name, learner in learners.items():
                save_network(out / name, learner.weights, made_by)
        self.stdout.write(f"The networks are in {out}")
