"""The CPU time that a move costs all of a server's processes, beside an earlier commit's.

python -m benchmarks.move_cost {tables,spectators} [--beside COMMIT] [--turns N]

Both servers run throughout, and take turns at the load, so that a drifting host moves both alike.
"""

import argparse
import asyncio
from contextlib import ExitStack
from statistics import median

import numpy as np

from benchmarks.checkouts import RELEASE, Site, cpu_seconds, running_site
from benchmarks.load_clients import (
    SECONDS_A_MOVE,
    Client,
    Spectator,
    close_all,
    connect_all,
    play_all,
    seat_all,
)

TABLES, SPECTATORS = 300, 120
SECONDS_A_TURN = 6
_SECONDS_A_WATCHED_MOVE = 0.15

_watching: set["asyncio.Task[None]"] = set()


async def _strong_tables(site: Site) -> list[Client]:
    return await seat_all(site.tickets("tables", TABLES, "strong"), site.server.url)


async def _watched_table(site: Site) -> list[Client]:
    first, *others = site.tickets("watched_table", SPECTATORS)
    player, spectators = Client(first), list(map(Spectator, others))
    await connect_all([player], site.server.url)
    await player.start_game()
    await connect_all(list(spectators), site.server.url)
    _watching.update(asyncio.create_task(one.watch()) for one in spectators)
    return [player]


LOADS = {
    "tables": (_strong_tables, SECONDS_A_MOVE),
    "spectators": (_watched_table, _SECONDS_A_WATCHED_MOVE),
}


async def compare(sites: dict[str, Site], load: str, turns: int) -> None:
    seat, pause = LOADS[load]
    crowds = {name: await seat(site) for name, site in sites.items()}
    costs: dict[str, list[float]] = {name: [] for name in sites}
    latencies: dict[str, list[float]] = {name: [] for name in sites}
    for name, site in [*sites.items()] * turns:
        before = cpu_seconds(site.server)
        tally = await play_all(crowds[name], SECONDS_A_TURN, pause)
        costs[name].append((cpu_seconds(site.server) - before) / len(tally.latencies))
        latencies[name] += tally.latencies
        assert not tally.errors, site.server.log
    for name, crowd in crowds.items():
        await close_all(crowd)
        p50, p99 = 1000 * np.percentile(latencies[name], [50, 99])
        print(
            f"{name}: {1e6 * median(costs[name]):,.0f} µs of CPU a move;"
            f" {len(latencies[name]):,} moves, median {p50:.1f} ms, p99 {p99:.1f} ms"
        )
    ratios = sorted(now / then for now, then in zip(*costs.values(), strict=True))
    print(f"Ratio: {median(ratios):.2f} (turns from {ratios[0]:.2f} to {ratios[-1]:.2f})")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("load", choices=LOADS)
    parser.add_argument("--beside", default=RELEASE, metavar="COMMIT")
    parser.add_argument("--turns", type=int, choices=range(1, 100), default=7, metavar="N")
    asked = parser.parse_args()
    with ExitStack() as stack:
        commits = {"this clone": "", asked.beside: asked.beside}
        sites = {name: stack.enter_context(running_site(one)) for name, one in commits.items()}
        asyncio.run(compare(sites, asked.load, asked.turns))


if __name__ == "__main__":
    main()
