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
from gameplay.training.trial_bids import bids_in
from gameplay.training.trial_tables import TrialTables

_LESSONS = 200
_ROUNDS_A_NEW_TABLE = 8_000
"""Four new stand-ins are met for every so many rounds, so that none can be learned by heart."""


class Command(SpadesCommand):
    help = "Rebuilds the three networks of Expert's bidder from games among stand-ins."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--rounds", type=at_least(10_000), default=12_000_000)
        parser.add_argument("--seed", type=at_least(0), default=2_000)
        add_out(parser, DATA)

    def handle(self, *, rounds: int, seed: int, out: Path, **_options: Any) -> None:
        lessons = min(_LESSONS, rounds // 2_000)
        learners = {
            WIN_CHANCE_FILE.name: Learner((48, 16), 2, lessons, seed),
            NEXT_BID_FILE.name: Learner((96, 48), BIDS, lessons, seed),
            TRICKS_FILE.name: Learner((192, 144), ENDINGS, lessons, seed),
        }

        tables = TrialTables()

        def examples_for(lesson: int) -> tuple[Examples, ...]:
            random = np.random.default_rng([seed, lesson])
            tables.meet(
                2 + rounds // lessons // _ROUNDS_A_NEW_TABLE * (1 + 9 * (lesson == 1)), random
            )
            games = tables.play(rounds // lessons, random)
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
