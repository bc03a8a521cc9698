from argparse import ArgumentParser
from datetime import timedelta
from itertools import pairwise, product
from typing import Any

from django.utils import timezone
from tqdm import tqdm

from bidding.versions import read_live
from gameplay.bots.names import LEVELS
from gameplay.management.base import SpadesCommand, add_variant, at_least
from gameplay.management.database import prepare_database
from gameplay.models import Game
from gameplay.rounds.simulation import STAND_IN, Simulation
from spades.rules import Rules, short_game


class Command(SpadesCommand):
    help = "Fills the site with games labelled as simulated, so that the dashboards can be tried."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--games", type=at_least(1), default=2_000, help="default: 2,000")
        parser.add_argument("--days", type=at_least(1), default=14, help="to spread them over")
        parser.add_argument("--seed", type=at_least(0), default=0)
        add_variant(parser)
        parser.add_argument("--stand-in", default=STAND_IN, help="the bot in the person's seat")
        parser.add_argument(
            "--levels",
            nargs="+",
            type=str.lower,
            choices=LEVELS,
            default=["casual", "strong"],
            help="default: casual strong, since expert is slow",
        )

    def handle(self, *, games: int, days: int, seed: int, stand_in: str, **options: Any) -> None:
        prepare_database()
        variant = options["variant"]
        live = read_live(variant)
        now = timezone.now()
        dates = reversed(range(min(days, 3650)))
        lengths = short_game(variant=variant), Rules(variant=variant)
        sittings = list(product(dates, options["levels"], lengths))
        # Numbered on from the last, so that running this again plays new deals.
        first = Game.objects.filter(source=Game.Source.SIMULATED).count()
        edges = [first + games * part // len(sittings) for part in range(len(sittings) + 1)]
        rounds = 0
        shares = zip(sittings, pairwise(edges), strict=True)
        for (days_ago, level, rules), share in tqdm(list(shares), disable=None, leave=False):
            simulation = Simulation(live, level, rules, seed, stand_in)
            rounds += simulation.store(range(*share), now - timedelta(days=days_ago))
        self.stdout.write(f"Stored {games:,} simulated games of {rounds:,} rounds.")
