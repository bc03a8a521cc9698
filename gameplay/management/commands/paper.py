from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from gameplay.management.base import SpadesCommand, add_out, add_seed_and_jobs, at_least, writing
from gameplay.paper.report import FIGURE, PAGE, PaperReport


class Command(SpadesCommand):
    help = "Reruns the paper's bot experiments, and writes our tables and figures beside theirs."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--games", type=at_least(200), default=100_000, help="for each match")
        parser.add_argument(
            "--search-games", type=at_least(2), default=1_000, help="for each match with UCT"
        )
        add_seed_and_jobs(parser, seed=2020)
        add_out(parser, Path("paper-results"))

    def handle(self, *, games: int, search_games: int, out: Path, **options: Any) -> None:
        with writing(out):
            page = PaperReport(games, search_games, options["seed"], options["jobs"]).write(out)
        self.stdout.write(f"{page}\nWrote {out / PAGE} and {out / FIGURE}")
