"""What presence adds to the server's CPU for the same tables, with 2,000 people online.

python -m benchmarks.presence [--tables N] [--turns N] [--postgres]

Each person has 50 friends. One sits at each table, and the rest have another page open. Those go to
a new page once a minute, and so connect again. One in ten of them keeps the list of friends in
sight, which asks for itself every 30 seconds. Turns with and without those people alternate.
"""

import argparse
import asyncio
import random
from statistics import median

from websockets.asyncio.client import ClientConnection, connect

from benchmarks.checkouts import Site, cpu_seconds, running_site
from benchmarks.load_clients import SECONDS_A_MOVE, Client, close_all, play_all, seat_all

PEOPLE, FRIENDS = 2000, 50
SECONDS_A_TURN, SECONDS_A_PAGE, SECONDS_A_LOOK = 15, 60, 30

_dice = random.Random(0)  # noqa: S311


class Reader:
    """Someone who is online, and not at a table."""

    socket: ClientConnection

    def __init__(self, url: str, session: str) -> None:
        self._url, self._cookie = url, {"Cookie": f"spades_session={session}"}
        self._one_at_a_time = asyncio.Lock()

    async def arrive(self) -> None:
        address = f"{self._url.replace('http', 'ws')}/ws/news/"
        self.socket = await connect(
            address, additional_headers=self._cookie, proxy=None, ping_interval=None
        )
        assert "news" in str(await self.socket.recv())

    async def turn_page(self) -> None:
        if await _comes_up_in_this_turn(SECONDS_A_PAGE):
            async with self._one_at_a_time:
                await self.socket.close()
                await self.arrive()

    async def watch_friends(self) -> None:
        if await _comes_up_in_this_turn(SECONDS_A_LOOK):
            await self.look()

    async def look(self) -> None:
        async with self._one_at_a_time:
            await self.socket.send('{"type": "friends"}')
            assert str(await self.socket.recv()).count('"state"') == FRIENDS


async def _comes_up_in_this_turn(period: float) -> bool:
    """Wait for the next time of something that happens so often, unless the turn ends first."""
    wait = _dice.uniform(0, period)
    return await asyncio.sleep(wait, result=True) if wait < SECONDS_A_TURN else False


async def _cost_of_a_turn(site: Site, tables: list[Client], readers: list[Reader]) -> float:
    for reader in readers:
        await reader.arrive()
    await asyncio.sleep(SECONDS_A_MOVE)
    before = cpu_seconds(site.server)
    reading = asyncio.gather(
        *(one.turn_page() for one in readers), *(one.watch_friends() for one in readers[::10])
    )
    tally = await play_all(tables, SECONDS_A_TURN, SECONDS_A_MOVE)
    await reading
    cost = cpu_seconds(site.server) - before
    await asyncio.gather(*(reader.socket.close() for reader in readers))
    assert not tally.errors, site.server.log
    return cost / len(tally.latencies)


async def compare(site: Site, count: int, turns: int) -> None:
    tickets = site.tickets("tables", count, "strong")
    sessions = site.prepare("friends_all_round", PEOPLE, FRIENDS)
    readers = [Reader(site.server.url, session) for session in sessions]
    tables = await seat_all(tickets, site.server.url)
    costs = [await _cost_of_a_turn(site, tables, crowd) for crowd in [[], readers] * turns]
    await close_all(tables)
    without, with_presence = costs[::2], costs[1::2]
    ratios = sorted(one / other for one, other in zip(with_presence, without, strict=True))
    print(
        f"{count:,} tables: {1e6 * median(without):,.0f} µs of CPU a move alone, and"
        f" {1e6 * median(with_presence):,.0f} µs with {len(readers):,} more people online."
        f" Ratio: {median(ratios):.2f} (turns from {ratios[0]:.2f} to {ratios[-1]:.2f})"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tables", type=int, choices=range(1, PEOPLE), default=1500, metavar="N")
    parser.add_argument("--turns", type=int, choices=range(1, 100), default=5, metavar="N")
    parser.add_argument("--postgres", action="store_true")
    asked = parser.parse_args()
    with running_site(postgres=asked.postgres) as site:
        asyncio.run(compare(site, asked.tables, asked.turns))


if __name__ == "__main__":
    main()
