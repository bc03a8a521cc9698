from argparse import ArgumentParser
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
from threadpoolctl import threadpool_limits

from bidding.bis.success_curves import BIDS
from bidding.expert.forecast import ENDINGS, NEXT_BID_FILE, TRICKS_FILE
from bidding.expert.network import save_network
from bidding.expert.win_chance import WIN_CHANCE_FILE
from bidding.tuning import DATA
from gameplay.management.base import SpadesCommand, add_out, at_least, writing
from gameplay.training.networks import Examples, Learner
from gameplay.training.standings import standings_in
from gameplay.training.trial_bids import bids_in, trial_games

_LESSONS = 100
_SRP_LESSONS = 50
"""In the first lessons SRP plays the cards, which is ten times as quick and teaches most of it."""


class Command(SpadesCommand):
    help = "Rebuilds the three networks of Expert's bidder from self-play."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--rounds", type=at_least(10_000), default=6_000_000)
        parser.add_argument("--seed", type=at_least(0), default=2_000)
        add_out(parser, DATA)

    def handle(self, *, rounds: int, seed: int, out: Path, **_options: Any) -> None:
        lessons = min(_LESSONS, rounds // 2_000)
        learners = {
            WIN_CHANCE_FILE.name: Learner((48, 16), 2, lessons, seed),
            NEXT_BID_FILE.name: Learner((48, 32), BIDS, lessons, seed),
            TRICKS_FILE.name: Learner((144, 96), ENDINGS, lessons, seed),
        }

        def examples_for(lesson: int) -> tuple[Examples, ...]:
            player = "srp" if lesson * _LESSONS <= _SRP_LESSONS * lessons else "net"
            games = trial_games(rounds // lessons, np.random.default_rng([seed, lesson]), player)
            return standings_in(games), *bids_in(games)

        # The next lesson's games are played on one core while this one is learned on another.
        with writing(out), ThreadPoolExecutor(1) as pool, threadpool_limits(1):
            coming = pool.submit(examples_for, 1)
            for lesson in range(1, lessons + 1):
                examples = coming.result()
                if lesson < lessons:
                    coming = pool.submit(examples_for, lesson + 1)
                losses = [
                    f"{name} {learner.learn(some):.4f}"
                    for (name, learner), some in zip(learners.items(), examples, strict=True)
                ]
                if lesson % 10 == 0:
                    played = rounds * lesson // lessons
                    self.stdout.write(f"{played:,} rounds; log-loss: {', '.join(losses)}")
            made_by = f"manage.py fit_expert --rounds {rounds} --seed {seed}"
            for name, learner in learners.items():
                save_network(out / name, learner.weights, made_by)
        self.stdout.write(f"The networks are in {out}")
