import json
from argparse import ArgumentParser
from collections import Counter
from dataclasses import asdict
from pathlib import Path
from typing import Any

from gameplay.management.base import SpadesCommand, add_out, at_least, writing
from gameplay.puzzles.collection import SHIPPED
from gameplay.puzzles.self_play import mine


class Command(SpadesCommand):
    help = "Mines the shipped puzzles again, from self-play."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--count", type=at_least(1), default=540)
        parser.add_argument("--seed", type=at_least(0), default=1_700)
        add_out(parser, SHIPPED.parent)

    def handle(self, *, count: int, seed: int, out: Path, **_options: Any) -> None:
        path, themes = out / SHIPPED.name, Counter[str]()
        draft = path.with_suffix(".part")
        with writing(out):
            with draft.open("w", buffering=1) as file:
                for puzzle in mine(count, seed):
                    print(json.dumps(asdict(puzzle), separators=(",", ":")), file=file)
                    themes[puzzle.theme] += 1
                    if themes.total() % 50 == 0:
                        self.stdout.write(f"{themes.total()} of {count} found")
            draft.replace(path)
        counts = ", ".join(f"{theme} {found}" for theme, found in themes.most_common())
        self.stdout.write(f"The puzzles are in {path}: {counts}")
