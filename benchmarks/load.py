"""Many tables on one server process, through real websockets on loopback.

python benchmarks/load.py --tables 1000 --seconds 60 [--level L] [--postgres] [--soak N] [--json]
"""

import argparse
import asyncio
import gc
import json
import logging
import re
import resource
import sys
import time
from collections import Counter
from contextlib import ExitStack
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))

from benchmarks.load_clients import BareClient, Client, Ticket, close_all, connect_all, play_all
from benchmarks.scratch_site import open_scratch_site
from tests.support.processes import Server, fetch
from tests.support.services import Postgres, Redis

SECONDS_A_MOVE = 3
SATURATING_TABLES, SATURATED_SECONDS, PAIRED_RUNS = 40, 2, 9
MOST_TABLES, MOST_SECONDS, MOST_WAVES = 10_000, 3600, 100


def open_tables(count: int, level: str) -> list[Ticket]:
    """Each has one guest and three bots, in a game to 500."""
    from gameplay.models import Player  # noqa: PLC0415
    from gameplay.tables.opening import open_table  # noqa: PLC0415
    from gameplay.tables.snapshot import Setup  # noqa: PLC0415
    from spades.rules import Rules  # noqa: PLC0415
    from tests.support.tables import session_of  # noqa: PLC0415

    guests = [Player.new_guest() for _ in range(count)]
    return [Ticket(open_table(one, Setup(Rules(), level)), session_of(one)) for one in guests]


def gauge(server: Any, name: str) -> float:
    lines = fetch(f"{server.url}/metrics").splitlines()
    return next((float(line.split()[1]) for line in lines if line.startswith(name)), float("nan"))


def expert_moves(server: Any) -> Counter[str]:
    """By budget."""
    counts = re.findall(r'expert_moves_total{samples="(\d+)"} (.+)', fetch(f"{server.url}/metrics"))
    return Counter({samples: int(float(count)) for samples, count in counts})


def megabytes(server: Any) -> float:
    return round(gauge(server, "process_resident_memory_bytes") / 1e6, 1)


async def hold(server: Any, tickets: list[Ticket], seconds: float) -> dict[str, Any]:
    clients = [Client(ticket) for ticket in tickets]
    await connect_all(clients, server.url)
    # As on a real site, the tables are at all stages of a round, and do not end together.
    await asyncio.gather(*(client.skip_ahead() for client in clients))
    await asyncio.sleep(SECONDS_A_MOVE)  # That burst is not the load to be measured.
    moves_before = expert_moves(server)
    gc.disable()  # This process's own pauses are not the server's latency.
    cpu = gauge(server, "process_cpu_seconds_total")
    tally = await play_all(clients, seconds, SECONDS_A_MOVE)
    gc.enable()
    p50, p99 = 1000 * np.percentile(tally.latencies or [np.nan], [50, 99])
    figures = {
        "p50_ms": round(p50, 1),
        "p99_ms": round(p99, 1),
        "next_turn_p99_ms": round(1000 * np.percentile(tally.waits or [np.nan], 99), 1),
        "moves_per_second": round(len(tally.latencies) / seconds, 1),
        "errors": tally.errors,
        "server_mb": megabytes(server),
        "server_cores": round((gauge(server, "process_cpu_seconds_total") - cpu) / seconds, 2),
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


def measure(server: Any, tables: int, seconds: int, level: str) -> dict[str, Any]:
    figures = asyncio.run(hold(server, open_tables(tables, level), seconds))
    with Server("--no-nightly", program=[sys.executable, "-m", "benchmarks.bare_server"]) as bare:
        ours, theirs = (open_tables(SATURATING_TABLES, "strong") for _ in range(2))
        figures |= asyncio.run(saturate(server, ours, bare, theirs))
    figures["errors"] += figures.pop("saturated_errors")
    return figures


def soak(server: Any, tables: int, seconds: int, level: str, waves: int) -> dict[str, Any]:
    """Each wave is new people at new tables, playing flat out and then vanishing."""
    errors, sizes = 0, []
    for _ in range(waves):
        errors += asyncio.run(come_and_go(server, open_tables(tables, level), seconds))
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
    parser.add_argument("--json", action="store_true")
    asked = parser.parse_args()
    for name, most in (("tables", MOST_TABLES), ("seconds", MOST_SECONDS), ("soak", MOST_WAVES)):
        if (value := getattr(asked, name)) is not None and not 1 <= value <= most:
            parser.error(f"--{name} must be from 1 to {most:,}")
    return asked


def main() -> None:
    asked = read_arguments()
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, asked.tables + 500), hard))
    # Everyone comes from one address here, and faster than a person could.
    crowd = MOST_TABLES + 100
    limits = f"sockets={crowd}, sockets_per_address={crowd}, messages_per_second=10000"
    with ExitStack() as stack:
        services = {"DATABASE_URL": Postgres, "REDIS_URL": Redis} if asked.postgres else {}
        urls = {name: stack.enter_context(service()).url for name, service in services.items()}
        open_scratch_site(SPADES_LIMITS=limits, **urls)
        logging.disable(logging.INFO)
        server = stack.enter_context(Server("--no-nightly"))
        if asked.soak:
            figures = soak(server, asked.tables, asked.seconds, asked.level, asked.soak)
        else:
            figures = measure(server, asked.tables, asked.seconds, asked.level)
        figures["errors"] += server.log.count("Traceback")
    figures = {"tables": asked.tables, "seconds": asked.seconds, **figures}
    lines = (f"{name.replace('_', ' ')}: {value}" for name, value in figures.items())
    print(json.dumps(figures) if asked.json else "\n".join(lines))


if __name__ == "__main__":
    main()
