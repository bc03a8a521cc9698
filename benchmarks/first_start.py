"""From a fresh clone to the first card played, for this commit and for an earlier one.

python -m benchmarks.first_start [COMMIT] [--runs N]

Each run has empty cache and data folders, so nothing that was downloaded or compiled is kept.
"""

import argparse
import json
import subprocess
import tempfile
import time
from pathlib import Path
from types import SimpleNamespace

from websockets.sync.client import connect

from tests.support.folders import ROOT
from tests.support.processes import Process
from tests.support.visitors import Visitor


def first_start(commit: str) -> tuple[float, int]:
    """The seconds that it takes, and the megabytes of the environment."""
    with tempfile.TemporaryDirectory() as home:
        clone = Path(home) / "clone"
        subprocess.run(["git", "clone", "--quiet", ROOT, clone], check=True)  # noqa: S603, S607
        subprocess.run(["git", "checkout", "--quiet", commit], cwd=clone, check=True)  # noqa: S603, S607
        empty = {"XDG_CACHE_HOME": f"{home}/cache", "SPADES_DATA_DIR": f"{home}/data"}
        started = time.monotonic()
        with Process(["make", "run", "PORT=0"], folder=clone, **empty) as site:
            _play_a_card(site.wait_for(r"Play at (\S+)/")[1])
            seconds = time.monotonic() - started
        size = subprocess.check_output(["du", "-sm", clone / ".venv"])  # noqa: S603, S607
    return seconds, int(size.split()[0])


def _play_a_card(url: str) -> None:
    visitor = Visitor(SimpleNamespace(url=url))
    address = f"{url.replace('http', 'ws')}/ws/table/{visitor.play()}/"
    cookies = "; ".join(f"{name}={value}" for name, value in visitor.cookies.items())
    with connect(address, additional_headers={"Cookie": cookies}, proxy=None) as socket:
        for message in map(json.loads, socket):
            view, move = message["view"], {"version": message["version"]}
            if len(view["hand"]) < 13:
                return
            if view["legal_bids"]:
                socket.send(json.dumps(move | {"type": "bid", "bid": view["legal_bids"][0]}))
            elif view["legal_cards"]:
                socket.send(json.dumps(move | {"type": "play", "card": view["legal_cards"][0]}))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit", nargs="?", default="808e4b5")
    parser.add_argument("--runs", type=int, default=2)
    asked = parser.parse_args()
    for _ in range(asked.runs):
        (then, size_then), (now, size_now) = first_start(asked.commit), first_start("HEAD")
        print(
            f"{asked.commit}: {then:.0f} s, {size_then} MB.  HEAD: {now:.0f} s, {size_now} MB."
            f"  Ratio of the times: {now / then:.2f}",
            flush=True,
        )


if __name__ == "__main__":
    main()
