"""A whole short event, played through real sockets.

python -m benchmarks.event --format F --players N [--postgres] [--json]

Each round is one deal, and there are three unless it is a knockout. Each player keeps a socket for
news open, as the event's page does. They count as seated when their table has sent its first view.
"""

import argparse
import asyncio
import json
import sys
import time
from collections import defaultdict
from dataclasses import dataclass, field

from websockets.asyncio.client import ClientConnection, connect
from websockets.exceptions import WebSocketException

from benchmarks.checkouts import Site, running_site
from benchmarks.load_clients import Client, Ticket
from tests.support.processes import fetch

MOST_PLAYERS, MOST_SECONDS = 256, 600


@dataclass
class Tally:
    seated_at: dict[str, list[float]] = field(default_factory=lambda: defaultdict(list))
    """By table, when each of its players had their first view."""
    errors: int = 0


class _Player(Client):
    async def receive(self) -> None:
        """With others at the table, an update that the first view already has may follow it."""
        version, view = self.version, self.view
        await super().receive()
        while self.version <= version:
            self.version, self.view = version, view
            await super().receive()


async def _play(url: str, session: str, news: ClientConnection, tally: Tally) -> None:
    async for text in news:
        if table_id := json.loads(text).get("table"):
            client = _Player(Ticket(table_id, session))
            try:
                await client.connect(url)
                await client.receive()
                tally.seated_at[table_id].append(time.time())
                await client.wait_for_turn()
                await client.play_to_the_end()
                await client.socket.close()
            except (OSError, WebSocketException, ValueError) as error:
                print(f"A player failed: {error!r}", file=sys.stderr)
                tally.errors += 1


async def _until_over(site: Site, event_id: str) -> None:
    """Watch as a television does."""
    page, ends = f"{site.server.url}/events/{event_id}/tv/", time.monotonic() + MOST_SECONDS
    while time.monotonic() < ends and "Join in at" in await asyncio.to_thread(fetch, page):  # noqa: ASYNC110
        await asyncio.sleep(3)


async def run(site: Site, kind: str, players: int) -> dict[str, object]:
    url, tally = site.server.url, Tally()
    event_id, sessions = site.prepare("event_of", kind, players)
    playing = []
    for session in sessions:
        news = await connect(
            f"{url.replace('http', 'ws')}/ws/news/",
            additional_headers={"Cookie": f"spades_session={session}"},
            proxy=None,
        )
        playing.append(asyncio.create_task(_play(url, session, news, tally)))
    await asyncio.to_thread(site.prepare, "start_events")
    await _until_over(site, event_id)
    for task in playing:
        task.cancel()

    event, waits = site.prepare("event_so_far"), []
    for table_id, (number, people) in event["tables"].items():
        tally.errors += abs(people - len(tally.seated_at[table_id]))
        waits += [at - event["due"][str(number)] for at in tally.seated_at[table_id]]
    return {
        "format": kind,
        "players": players,
        "rounds": len(event["due"]),
        "finished": event["status"] == "finished",
        "errors": tally.errors + site.server.log.count("Traceback"),
        "seconds_to_seat": round(max(waits, default=float("inf")), 2),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--format", choices=("swiss", "knockout", "duplicate"), default="swiss")
    parser.add_argument("--players", type=int, default=128, metavar="N")
    parser.add_argument("--postgres", action="store_true", help="start PostgreSQL and Redis")
    parser.add_argument("--json", action="store_true")
    asked = parser.parse_args()
    if not 1 <= asked.players <= MOST_PLAYERS:
        parser.error(f"--players must be from 1 to {MOST_PLAYERS}")
    with running_site(postgres=asked.postgres) as site:
        figures = asyncio.run(run(site, asked.format, asked.players))
    lines = (f"{name}: {value}" for name, value in figures.items())
    print(json.dumps(figures) if asked.json else "\n".join(lines))


if __name__ == "__main__":
    main()
