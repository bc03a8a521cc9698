"""What every socket has in common: limits on how many there are, and how much they send."""

import time
from collections import Counter
from contextlib import suppress
from ipaddress import ip_network
from typing import Any

from autobahn.exception import Disconnected
from channels.consumer import get_handler_name
from channels.generic.websocket import AsyncWebsocketConsumer
from django.conf import settings

from gameplay import metrics
from gameplay.tables import protocol
from gameplay.tables.protocol import MAX_MESSAGE_BYTES
from gameplay.tables.refusals import RefusedError

_SECONDS_OF_BURST = 10
_CROWDED = {
    "sockets": "the server is full; try again soon",
    "sockets_per_address": "there are too many connections from your network; close some tabs",
    "sockets_per_player": "you have too many tables open; close some tabs",
}
_TOO_LONG = f"a message may have at most {MAX_MESSAGE_BYTES:,} bytes; send a shorter one"
_TOO_FAST = "you are sending messages too fast; connect again, and slow down"
_open = Counter[tuple[str, object]]()


class Allowance:
    """A token bucket."""

    def __init__(self, per_second: float) -> None:
        self._rate, self._most = per_second, per_second * _SECONDS_OF_BURST
        self._left = self._most
        self._at = time.monotonic()

    def spend(self) -> bool:
        now = time.monotonic()
        self._left = min(self._left + (now - self._at) * self._rate, self._most)
        self._at = now
        if self._left < 1:
            return False
        self._left -= 1
        return True


class LimitedConsumer(AsyncWebsocketConsumer):
    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        self.player_id: int | None = scope["user"].pk
        self._messages = Allowance(settings.LIMITS["messages_per_second"])
        self._ended = False
        address = scope["client"][0]
        network = ip_network((address, 64), strict=False) if ":" in address else address
        self._counted = [("sockets", None), ("sockets_per_address", network)]
        self._counted += [("sockets_per_player", self.player_id)] if self.player_id else []

        _open.update(self._counted)
        try:
            with metrics.SOCKETS.track_inprogress():
                await super().__call__(scope, receive, send)
        finally:
            for key in self._counted:
                _open[key] -= 1
                if not _open[key]:
                    del _open[key]

    async def dispatch(self, message: dict[str, Any]) -> None:
        # Channels would first queue on its one database thread, for every message.
        if not self._ended or message["type"] == "websocket.disconnect":
            await getattr(self, get_handler_name(message))(message)

    async def connect(self) -> None:
        await self.accept()
        for limit, who in self._counted:
            if _open[limit, who] > settings.LIMITS[limit]:
                return await self.end(RefusedError("limit", _CROWDED[limit]))
        return await self.welcome()

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        message = text_data or bytes_data or ""
        if len(message.encode() if isinstance(message, str) else message) > MAX_MESSAGE_BYTES:
            await self.end(RefusedError("limit", _TOO_LONG))
        elif not self._messages.spend():
            await self.end(RefusedError("limit", _TOO_FAST))
        else:
            await self.answer(message)

    async def send(self, *args: Any, **options: Any) -> None:
        # Daphne raises if the client has begun to close. Others must still be told of its move.
        with suppress(Disconnected):
            await super().send(*args, **options)

    async def welcome(self) -> None:
        raise NotImplementedError

    async def answer(self, text: str | bytes) -> None:
        raise NotImplementedError

    async def refuse(self, refusal: RefusedError) -> None:
        metrics.REFUSALS.labels(refusal.code).inc()
        await self.send(protocol.error_message(refusal))

    async def end(self, refusal: RefusedError) -> None:
        self._ended = True
        await self.refuse(refusal)
        await self.close(protocol.CLOSE_CODES[refusal.code])
