"""Whole rounds a second, beside OpenSpiel's C++ engine playing at random; and memory.

Run `python -m benchmarks.arena_speed` on an idle machine. It needs requirements-dev.txt.
"""

import time
import tracemalloc
from statistics import median

import pyspiel

from gameplay.arena.match import Match
from gameplay.bots.bot import Bot

REPEATS = 15
BOT = Bot("bis+srp", conventions=True)


def openspiel_speed(rounds: int = 20_000) -> float:
    game = pyspiel.load_game("spades")
    bots = [pyspiel.make_uniform_random_bot(seat, seat) for seat in range(4)]
    started = time.perf_counter()
    for seed in range(rounds):
        pyspiel.evaluate_bots(game.new_initial_state(), bots, seed)
    return rounds / (time.perf_counter() - started)


def our_speed(games: int, jobs: int) -> float:
    # Duplicate games of a bot against itself repeat, which would flatter the branch predictor.
    started = time.perf_counter()
    rounds = Match(BOT, BOT, games, duplicate=False).play(jobs).rounds
    return rounds / (time.perf_counter() - started)


def main() -> None:
    our_speed(2, jobs=1)  # Compiles.
    for games in (20_000, 2_000_000):
        tracemalloc.start()  # Sees Python's and NumPy's. Compiled code allocates nothing.
        our_speed(games, jobs=2)
        print(f"Peak allocation in {games:,} games: {tracemalloc.get_traced_memory()[1] >> 20} MiB")
        tracemalloc.stop()

    # Taken in turn, so that a machine whose speed drifts moves all three alike.
    runs = [(openspiel_speed(), our_speed(40_000, 1), our_speed(80_000, 2)) for _ in range(REPEATS)]
    theirs, one, two = map(median, zip(*runs, strict=True))
    print(f"Rounds a second, and ratios within a run; medians of {REPEATS} runs:")
    print(f"  OpenSpiel at random {theirs:>9,.0f}")
    print(
        f"  bis+srp, one core   {one:>9,.0f}  {median(r[1] / r[0] for r in runs):.2f} × OpenSpiel"
    )
    print(f"  bis+srp, two cores  {two:>9,.0f}  {median(r[2] / r[1] for r in runs):.2f} × one core")


if __name__ == "__main__":
    main()
