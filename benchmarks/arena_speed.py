"""Whole rounds a second, beside OpenSpiel's C++ engine playing at random; and memory.

Run `python -m benchmarks.arena_speed` on an idle machine. It needs requirements-dev.txt.
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from typing import Any

import pyspiel

MANAGE = Path(__file__).parent.parent / "manage.py"
REPEATS = 5


def openspiel_rounds_a_second(rounds: int = 40_000) -> float:
    game = pyspiel.load_game("spades")
    bots = [pyspiel.make_uniform_random_bot(seat, seat) for seat in range(4)]
    started = time.perf_counter()
    for seed in range(rounds):
        pyspiel.evaluate_bots(game.new_initial_state(), bots, seed)
    return rounds / (time.perf_counter() - started)


def arena(games: int, jobs: int) -> tuple[float, float]:
    """Rounds a second, and the process's peak memory in MB."""
    options = f"arena bis+srp bis+srp --json --games {games} --jobs {jobs}".split()
    with subprocess.Popen([sys.executable, MANAGE, *options], stdout=subprocess.PIPE) as process:  # noqa: S603
        assert process.stdout
        result: dict[str, Any] = json.load(process.stdout)
        peak_kb = os.wait4(process.pid, 0)[2].ru_maxrss
    return result["rounds_per_second"], peak_kb / 1000


def main() -> None:
    arena(2, jobs=1)  # Compiles.
    runs = [
        (openspiel_rounds_a_second(), arena(100_000, jobs=1)[0], arena(200_000, jobs=2)[0])
        for _ in range(REPEATS)
    ]
    theirs, one, two = map(median, zip(*runs, strict=True))
    print(f"Rounds a second, the median of {REPEATS} runs taken in turn:")
    print(f"  OpenSpiel at random {theirs:>9,.0f}")
    print(f"  bis+srp, one core   {one:>9,.0f}  {one / theirs:.2f} times OpenSpiel")
    print(f"  bis+srp, two cores  {two:>9,.0f}  {two / one:.2f} times one core")
    for games in (20_000, 2_000_000):
        print(f"Peak memory over {games:,} games: {arena(games, jobs=2)[1]:.0f} MB")


if __name__ == "__main__":
    main()
