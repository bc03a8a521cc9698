"""Simulated people on real websockets, and what they saw.

They send no pings, since the browser sends one only after ten silent seconds.
"""

import asyncio
import json
import random
import time
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from websockets.asyncio.client import ClientConnection, connect
from websockets.exceptions import WebSocketException

SECONDS_A_MOVE = 3
_MOVES_A_ROUND = 14
_PATIENCE = 30


class Ticket(NamedTuple):
    table_id: str
    session: str


@dataclass
class Tally:
    latencies: list[float] = field(default_factory=list)
    """Seconds from each move to its confirmation."""
    waits: list[float] = field(default_factory=list)
    """Likewise, until the bots have answered."""
    errors: int = 0


class Client:
    socket: ClientConnection
    route = "table"

    def __init__(self, ticket: Ticket) -> None:
        self.ticket, self.version = ticket, 0
        self.view: dict[str, Any] = {}
        self._dice = random.Random(ticket.table_id)  # noqa: S311

    async def connect(self, url: str) -> None:
        self.socket = await connect(
            f"{url.replace('http', 'ws')}/ws/{self.route}/{self.ticket.table_id}/",
            additional_headers={"Cookie": f"spades_session={self.ticket.session}"},
            proxy=None,
            ping_interval=None,
            open_timeout=_PATIENCE,
        )

    async def play(self, tally: Tally, seconds: float, pause: float) -> None:
        """Move every `pause` seconds, or as fast as the server allows if it is 0."""
        started = time.monotonic()
        due = started + self._dice.uniform(0, pause)
        try:
            async with asyncio.timeout(seconds + _PATIENCE):
                while max(due, time.monotonic()) < started + seconds:
                    await self.wait_for_turn()
                    if pause:
                        await asyncio.sleep(due - time.monotonic())
                    # From when it was due, so that a server which falls behind cannot hide it.
                    sent = due if pause else time.monotonic()
                    await self._make_move()
                    tally.latencies.append(time.monotonic() - sent)
                    await self.wait_for_turn()
                    tally.waits.append(time.monotonic() - sent)
                    due += pause
        except (OSError, WebSocketException, ValueError):
            tally.errors += 1

    async def skip_ahead(self) -> None:
        for _ in range(self._dice.randrange(_MOVES_A_ROUND)):
            await self.wait_for_turn()
            await self._make_move()

    async def play_to_the_end(self) -> None:
        while not self.view["winner"]:
            await self._make_move()
            await self.wait_for_turn()

    async def start_game(self) -> None:
        await self.socket.send(json.dumps({"type": "start"}))
        await self.receive()

    async def _make_move(self) -> None:
        await self.socket.send(json.dumps(self._move() | {"version": self.version}))
        await self.receive()

    async def wait_for_turn(self) -> None:
        while not self.view or self.view.get("turn") not in (self.view["seat"], None):
            await self.receive()

    def _move(self) -> dict[str, Any]:
        view = self.view
        if view["winner"]:
            return {"type": "rematch"}
        if view["hand"] is None:
            return {"type": "look"}
        if view["legal_bids"]:
            return {"type": "bid", "bid": min(3, view["legal_bids"][-1])}
        return {"type": "play", "card": self._dice.choice(view["legal_cards"])}

    async def receive(self) -> None:
        message = json.loads(await self.socket.recv())
        if message["type"] == "error":
            raise ValueError(message["message"])
        self.version, self.view = message["version"], message.get("view", {})


class DailyClient(Client):
    route = "daily"


class Spectator(Client):
    async def wait_for_turn(self) -> None:
        await self.receive()

    async def watch(self) -> None:
        async for _ in self.socket:
            pass


class BareClient(Client):
    async def wait_for_turn(self) -> None:
        pass

    def _move(self) -> dict[str, Any]:
        return {"type": "play", "card": "AS"}


async def connect_all(clients: list[Client], url: str) -> None:
    door = asyncio.Semaphore(20)

    async def enter(client: Client) -> None:
        async with door:
            await client.connect(url)
            await client.wait_for_turn()

    await asyncio.gather(*map(enter, clients))


async def seat_all(tickets: list[Ticket], url: str) -> list[Client]:
    """As on a real site, the tables are then at all stages of a round, and do not end together."""
    clients = list(map(Client, tickets))
    await connect_all(clients, url)
    await asyncio.gather(*(client.skip_ahead() for client in clients))
    await asyncio.sleep(SECONDS_A_MOVE)  # That burst is not the load to be measured.
    return clients


async def play_all(clients: list[Client], seconds: float, pause: float = 0) -> Tally:
    tally = Tally()
    await asyncio.gather(*(client.play(tally, seconds, pause) for client in clients))
    return tally


async def close_all(clients: list[Client]) -> None:
    await asyncio.gather(*(client.socket.close() for client in clients))
