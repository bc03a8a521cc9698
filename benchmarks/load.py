"""Many tables on one server process, through real websockets on loopback.

python benchmarks/load.py --tables 1000 --seconds 60 [--level L] [--postgres] [--soak N] [--json]

With --saturate it then takes turns with a bare consumer, at 40 tables that move flat out.
"""

import argparse
import asyncio
import gc
import json
import re
import sys
import time
from collections import Counter
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))

from benchmarks.checkouts import Site, cpu_seconds, megabytes, running_site
from benchmarks.load_clients import (
    SECONDS_A_MOVE,
    BareClient,
    Client,
    Ticket,
    close_all,
    connect_all,
    play_all,
    seat_all,
)
from tests.support.processes import Server, fetch

SATURATING_TABLES, SATURATED_SECONDS, PAIRED_RUNS = 40, 2, 9
MOST_TABLES, MOST_SECONDS, MOST_WAVES = 9_000, 3600, 100


def gauge(server: Any, name: str) -> float:
    lines = fetch(f"{server.url}/metrics").splitlines()
    return next((float(line.split()[1]) for line in lines if line.startswith(name)), float("nan"))


def expert_moves(server: Any) -> Counter[str]:
    """By budget."""
    counts = re.findall(r'expert_moves_total{samples="(\d+)"} (.+)', fetch(f"{server.url}/metrics"))
    return Counter({samples: int(float(count)) for samples, count in counts})


async def hold(server: Any, tickets: list[Ticket], seconds: float) -> dict[str, Any]:
    clients = await seat_all(tickets, server.url)
    moves_before = expert_moves(server)
    gc.disable()  # This process's own pauses are not the server's latency.
    cpu = cpu_seconds(server)
    tally = await play_all(clients, seconds, SECONDS_A_MOVE)
    cpu = cpu_seconds(server) - cpu
    gc.enable()
    p50, p99 = 1000 * np.percentile(tally.latencies or [np.nan], [50, 99])
    figures = {
        "p50_ms": round(p50, 1),
        "p99_ms": round(p99, 1),
        "next_turn_p99_ms": round(1000 * np.percentile(tally.waits or [np.nan], 99), 1),
        "moves_per_second": round(len(tally.latencies) / seconds, 1),
        "errors": tally.errors,
        "server_mb": megabytes(server),
        "server_cores": round(cpu / seconds, 2),
        "cpu_microseconds_a_move": round(1e6 * cpu / max(len(tally.latencies), 1)),
    }
    if moves := expert_moves(server) - moves_before:
        shares = {samples: round(count / moves.total(), 3) for samples, count in moves.items()}
        figures["expert_moves_by_budget"] = shares
    await close_all(clients)
    return figures


async def saturate(
    real: Any, tickets: list[Ticket], bare: Any, bare_tickets: list[Ticket]
) -> dict[str, Any]:
    crowds: list[list[Client]] = [list(map(Client, tickets)), list(map(BareClient, bare_tickets))]
    for crowd, server in zip(crowds, (real, bare), strict=True):
        await connect_all(crowd, server.url)
    rates, errors = [], 0
    for crowd in crowds * PAIRED_RUNS:
        started = time.monotonic()
        tally = await play_all(crowd, SATURATED_SECONDS)
        rates.append(len(tally.latencies) / (time.monotonic() - started))
        errors += tally.errors
    await close_all(crowds[0] + crowds[1])
    ours, theirs = rates[::2], rates[1::2]
    return {
        "saturated_moves_per_second": round(median(ours)),
        "bare_moves_per_second": round(median(theirs)),
        "ratio_to_bare": round(median(a / b for a, b in zip(ours, theirs, strict=True)), 2),
        "saturated_errors": errors,
    }


async def come_and_go(server: Any, tickets: list[Ticket], seconds: float) -> int:
    clients = [Client(ticket) for ticket in tickets]
    await connect_all(clients, server.url)
    tally = await play_all(clients, seconds)
    await close_all(clients)
    return tally.errors


def beside_bare(site: Site) -> dict[str, Any]:
    program = [sys.executable, "-m", "benchmarks.bare_server"]
    with Server("--no-nightly", program=program, **site.variables) as bare:
        ours, theirs = (site.tickets("tables", SATURATING_TABLES, "strong") for _ in range(2))
        return asyncio.run(saturate(site.server, ours, bare, theirs))


def soak(site: Site, tables: int, seconds: int, level: str, waves: int) -> dict[str, Any]:
    """Each wave is new people at new tables, playing flat out and then vanishing."""
    server, errors, sizes = site.server, 0, []
    for _ in range(waves):
        errors += asyncio.run(come_and_go(server, site.tickets("tables", tables, level), seconds))
        sizes.append(megabytes(server))
    moves = gauge(server, "spades_move_seconds_count")
    return {"moves": round(moves), "errors": errors, "server_mb_after_each_wave": sizes}


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tables", type=int, default=1000)
    parser.add_argument("--seconds", type=int, default=60)
    parser.add_argument("--level", choices=("casual", "strong", "expert"), default="expert")
    parser.add_argument("--postgres", action="store_true", help="start PostgreSQL and Redis")
    parser.add_argument("--soak", type=int, metavar="WAVES", help="watch memory instead")
    parser.add_argument("--saturate", action="store_true")
    parser.add_argument("--commit", default="", help="measure that, and not this clone")
    parser.add_argument("--json", action="store_true")
    asked = parser.parse_args()
    for name, most in (("tables", MOST_TABLES), ("seconds", MOST_SECONDS), ("soak", MOST_WAVES)):
        if (value := getattr(asked, name)) is not None and not 1 <= value <= most:
            parser.error(f"--{name} must be from 1 to {most:,}")
    return asked


def main() -> None:
    asked = read_arguments()
    with running_site(asked.commit, postgres=asked.postgres) as site:
        if asked.soak:
            figures = soak(site, asked.tables, asked.seconds, asked.level, asked.soak)
        else:
            tickets = site.tickets("tables", asked.tables, asked.level)
            figures = asyncio.run(hold(site.server, tickets, asked.seconds))
        if asked.saturate:
            figures |= beside_bare(site)
        figures["errors"] += figures.pop("saturated_errors", 0) + site.server.log.count("Traceback")
    figures = {"tables": asked.tables, "seconds": asked.seconds, **figures}
    lines = (f"{name.replace('_', ' ')}: {value}" for name, value in figures.items())
    print(json.dumps(figures) if asked.json else "\n".join(lines))


if __name__ == "__main__":
    main()
