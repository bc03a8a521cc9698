import json
from argparse import ArgumentParser
from collections import Counter
from dataclasses import asdict
from itertools import chain
from pathlib import Path
from typing import Any

from gameplay.management.base import SpadesCommand, add_out, at_least, writing
from gameplay.puzzles.collection import SHIPPED, shipped_puzzles
from gameplay.puzzles.self_play import mine, more_bids


class Command(SpadesCommand):
    help = "Mines the shipped puzzles again, from self-play."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--count", type=at_least(1), default=540)
        parser.add_argument("--seed", type=at_least(0), default=1_700)
        parser.add_argument(
            "--more-bids",
            action="store_true",
            dest="adds_bids",
            help="keep the shipped puzzles, and add bids until no answer solves over a third",
        )
        add_out(parser, SHIPPED.parent)

    def handle(self, *, count: int, seed: int, out: Path, **options: Any) -> None:
        kept = shipped_puzzles() if options.get("adds_bids") else []
        puzzles = chain(kept, more_bids(kept, seed)) if kept else mine(count, seed)
        path, themes = out / SHIPPED.name, Counter[str]()
        draft = path.with_suffix(".part")
        with writing(out):
            with draft.open("w", buffering=1) as file:
                for puzzle in puzzles:
                    print(json.dumps(asdict(puzzle), separators=(",", ":")), file=file)
                    themes[puzzle.theme] += 1
                    if themes.total() % 50 == 0:
                        self.stdout.write(f"{themes.total()} found")
            draft.replace(path)
        counts = ", ".join(f"{theme} {found}" for theme, found in themes.most_common())
        self.stdout.write(f"The puzzles are in {path}: {counts}")
