"""The arena's speed in this clone, as a ratio to an earlier commit's, and a script's warm start.

python -m benchmarks.beside_release [COMMIT]
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from tests.support.folders import ROOT

MATCHES = {"bis+srp": 3000, "bis+search:100": 2}
PAIRED_RUNS = 31

_TIMING = """
import sys, time
from gameplay.arena.match import Match
from gameplay.bots.bot import Bot

strong = Bot("strong", conventions=True)
for line in sys.stdin:
    name, games = line.split()
    match = Match(Bot(name, conventions=True), strong, int(games), duplicate=False)
    started = time.perf_counter()
    print(match.play(jobs=1).rounds / (time.perf_counter() - started), flush=True)
"""
_A_SCRIPT = """
from gameplay.bots.bot import Bot
from spades.round import Round

played, expert = Round.deal(), Bot("expert")
expert.explain_bid(played.position())
expert.play(played.bid(3).bid(3).bid(3).bid(3).position())
"""


def _start(code: str, folder: Path, data: str) -> "subprocess.Popen[str]":
    return subprocess.Popen(  # noqa: S603
        [sys.executable, "-c", code],
        cwd=folder,
        env=os.environ | {"SPADES_DATA_DIR": data},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    )


def _speed(timing: "subprocess.Popen[str]", name: str) -> float:
    assert timing.stdout
    print(name, MATCHES[name], file=timing.stdin, flush=True)
    return float(timing.stdout.readline())


def _seconds_for_a_script(data: str) -> float:
    started = time.perf_counter()
    _start(_A_SCRIPT, ROOT, data).communicate()
    return time.perf_counter() - started


def main(commit: str = "808e4b5") -> None:
    with tempfile.TemporaryDirectory() as earlier, tempfile.TemporaryDirectory() as data:
        archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)  # noqa: S603, S607
        subprocess.run(["tar", "-x"], input=archive, cwd=earlier, check=True)  # noqa: S607
        with _start(_TIMING, ROOT, data) as now, _start(_TIMING, Path(earlier), data) as then:
            for name in MATCHES:
                ratios = [_speed(now, name) / _speed(then, name) for _ in range(PAIRED_RUNS)]
                print(f"{name}: {median(ratios):.2f} of the speed of {commit}", flush=True)
        cold, *warm = (_seconds_for_a_script(data) for _ in range(6))
        print(f"A script's first run: {cold:.1f} s. Its later runs: {median(warm):.1f} s.")


if __name__ == "__main__":
    main(*sys.argv[1:])
