"""How a move at one of 60 tables fares while twenty people crowd on to something costly.

python -m benchmarks.crowds [CROWD…] [--commit COMMIT] [--seconds N] [--postgres]

Before each crowd the tables play alone for as long, and the ratio is to that. The crowd is a
process of its own, so that it does not hold up the clock of the tables' clients.
"""

import argparse
import asyncio
import json
import random
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from statistics import median
from types import SimpleNamespace
from typing import Any
from urllib.parse import urlencode

from benchmarks.checkouts import Site, cpu_seconds, megabytes, running_site
from benchmarks.load_clients import (
    SECONDS_A_MOVE,
    Client,
    DailyClient,
    Tally,
    Ticket,
    close_all,
    connect_all,
    play_all,
    seat_all,
)
from tests.support.visitors import Visitor

TABLES, PEOPLE, GAMES_DOWNLOADED = 60, 20, 2000
_LONGEST_CROWD = 120

Visit = Callable[[Any, Ticket], object]
"""What one person of a crowd does, given the server. It returns when they have been served."""


def _page(server: Any, ticket: Ticket, path: str) -> str:
    answer = Visitor(server, ticket.session).get(path)
    assert answer.status == 200, (path, answer.status)
    return str(answer.text)


def _puzzles(server: Any, ticket: Ticket) -> None:
    _page(server, ticket, "/puzzles/")


def _any_hand() -> str:
    deck = [rank + suit for suit in "SHDC" for rank in "23456789TJQKA"]
    return " ".join(random.sample(deck, 13))


def _adviser(server: Any, ticket: Ticket) -> None:
    assert "verdict" in _page(server, ticket, f"/adviser/?{urlencode({'hand': _any_hand()})}")


def _board(server: Any, ticket: Ticket) -> None:
    """The first lead, which is the costliest position."""
    query = urlencode({"south": _any_hand(), "dealer": "E", "bids": "3 3 3 3"})
    assert "chances" in _page(server, ticket, f"/analysis/position/?{query}")


def _daily_deal(server: Any, ticket: Ticket) -> None:
    asyncio.run(_play_out([DailyClient(ticket)], server.url))


def _daily_result(server: Any, ticket: Ticket) -> None:
    while "data-awaited" in _page(server, ticket, f"/daily/{ticket.table_id}/"):
        time.sleep(1)


def _review(server: Any, ticket: Ticket) -> None:
    visitor = Visitor(server, ticket.session)
    page = visitor.get(f"/table/{ticket.table_id}/review/")
    address, rounds = page.url.removeprefix(server.url), page.text.count('"takers"')
    while rounds:
        done = page.text.count('"takers"') - rounds
        rounds -= len(json.loads(visitor.get(f"{address}analysis/?after={done}").text)["rounds"])
        time.sleep(0.7)


def _download(server: Any, ticket: Ticket) -> None:
    games = json.loads(_page(server, ticket, "/account/download/"))["games"]
    assert len(games) == GAMES_DOWNLOADED


async def _play_out(clients: list[Client], url: str) -> None:
    await connect_all(clients, url)
    await asyncio.gather(*(client.play_to_the_end() for client in clients))
    await close_all(clients)


def _strangers(_site: Site | None) -> list[Ticket]:
    return [Ticket("", "")] * PEOPLE


def _at_the_daily_deal(site: Site) -> list[Ticket]:
    return site.tickets("daily_attempts", PEOPLE)


def _after_the_daily_deal(site: Site) -> list[Ticket]:
    return site.tickets("finished_attempts", PEOPLE)


def _after_a_game(site: Site) -> list[Ticket]:
    tickets = site.tickets("tables", PEOPLE, "strong", 200)
    asyncio.run(_play_out(list(map(Client, tickets)), site.server.url))
    return tickets


def _a_veteran(site: Site) -> list[Ticket]:
    return [Ticket("", site.prepare("veteran", GAMES_DOWNLOADED))]


CROWDS: dict[str, tuple[Callable[[Site], list[Ticket]], Visit]] = {
    "puzzles": (_strangers, _puzzles),
    "adviser": (_strangers, _adviser),
    "board": (_strangers, _board),
    "daily-deal": (_at_the_daily_deal, _daily_deal),
    "daily-result": (_after_the_daily_deal, _daily_result),
    "reviews": (_after_a_game, _review),
    "download": (_a_veteran, _download),
}
_ONLY_ONCE = (_daily_deal, _review, _download)
"""The others come again at once, for as long as the tables are timed."""


def crowd(url: str, visit: Visit, tickets: list[Ticket], seconds: float) -> float:
    """Have everyone come at once, and return the median seconds of their first visit."""
    server, started = SimpleNamespace(url=url), time.monotonic()

    def come(ticket: Ticket) -> float:
        visit(server, ticket)
        waited = time.monotonic() - started
        while visit not in _ONLY_ONCE and time.monotonic() - started < seconds:
            visit(server, ticket)
        return waited

    with ThreadPoolExecutor(len(tickets)) as people:
        return median(people.map(come, tickets))


async def _beside(site: Site, tables: list[Client], name: str, seconds: int, pool: Any) -> None:
    prepare, visit = CROWDS[name]
    tickets = await asyncio.to_thread(prepare, site)
    cpu = cpu_seconds(site.server)
    alone = await play_all(tables, seconds, SECONDS_A_MOVE)
    cost = (cpu_seconds(site.server) - cpu) / len(alone.latencies)
    crowding = asyncio.wrap_future(pool.submit(crowd, site.server.url, visit, tickets, seconds))
    beside, started = Tally(), time.monotonic()
    while not crowding.done() and time.monotonic() - started < _LONGEST_CROWD:
        tally = await play_all(tables, SECONDS_A_MOVE, SECONDS_A_MOVE)
        beside.latencies += tally.latencies
        beside.errors += tally.errors
    was, now = (1000 * median(one.latencies) for one in (alone, beside))
    print(
        f"{name}: alone, median {was:.1f} ms and {1e6 * cost:,.0f} µs of CPU a move;"
        f" beside it, median {now:.1f} ms (× {now / was:.2f}) and longest"
        f" {1000 * max(beside.latencies):.0f} ms in {len(beside.latencies)} moves,"
        f" with {beside.errors} errors; its people waited {await crowding:.1f} s",
        flush=True,
    )


async def measure(site: Site, names: list[str], seconds: int) -> None:
    print(f"Idle, the site's processes hold {megabytes(site.server):.0f} MB.")
    tables = await seat_all(site.tickets("tables", TABLES, "strong"), site.server.url)
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        pool.submit(_strangers, None).result()  # It starts now, and not with a crowd.
        for name in names:
            await _beside(site, tables, name, seconds, pool)
    await close_all(tables)
    print(f"Afterwards they hold {megabytes(site.server):.0f} MB.")
    assert "Traceback" not in site.server.log, site.server.log


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("crowds", nargs="*", metavar="CROWD", help=", ".join(CROWDS))
    parser.add_argument("--commit", default="", help="measure that, and not this clone")
    parser.add_argument("--seconds", type=int, choices=range(3, 61), default=9, metavar="N")
    parser.add_argument("--postgres", action="store_true", help="start PostgreSQL and Redis")
    asked = parser.parse_args()
    if unknown := set(asked.crowds) - set(CROWDS):
        parser.error(f"there is no crowd {unknown.pop()!r}; use {', '.join(CROWDS)}")
    with running_site(asked.commit, postgres=asked.postgres) as site:
        asyncio.run(measure(site, asked.crowds or list(CROWDS), asked.seconds))


if __name__ == "__main__":
    main()
