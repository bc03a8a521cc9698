"""What every socket has in common: limits on its number and messages, its sign-in, and refusals."""

import asyncio
import logging
import time
from collections import Counter
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial
from ipaddress import ip_network
from typing import Any

from autobahn.exception import Disconnected
from channels.consumer import get_handler_name
from channels.exceptions import StopConsumer
from channels.generic.websocket import AsyncWebsocketConsumer
from channels.layers import get_channel_layer
from django.conf import settings
from django.db import Error as DatabaseError

from gameplay.system import metrics, outages
from gameplay.tables import protocol
from gameplay.tables.protocol import MAX_MESSAGE_BYTES
from gameplay.tables.refusals import SERVER_TROUBLE, RefusedError
from spades.errors import MalformedError

logger = logging.getLogger(__name__)

_SECONDS_OF_BURST = 10
_CROWDED = {
    "sockets": "the server is full; try again soon",
    "sockets_per_address": "there are too many connections from your network; close some tabs",
    "sockets_per_player": "you have too many tables open; close some tabs",
}
_TOO_LONG = f"a message may have at most {MAX_MESSAGE_BYTES:,} bytes; send a shorter one"
_TOO_FAST = "you are sending messages too fast; connect again, and slow down"
_SIGNED_OUT = "your sign-in has changed; connect again"
_open = Counter[tuple[str, object, str]]()


def group_of_sockets(player_id: int) -> str:
    """The group of all of one person's sockets, wherever they are."""
    return f"player.{player_id}"


def players_connected() -> set[int]:
    """Those who have a socket open in this process. Call this from the event loop."""
    return {who for _, who, _ in _open if isinstance(who, int)}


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
    counted_apart = ""
    """Sockets with another value here have limits of their own."""
    hears_news = False
    _own_group = ""

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        self.player_id: int | None = scope["user"].pk
        self._messages = Allowance(settings.LIMITS["messages_per_second"])
        self._ended = False
        address = scope["client"][0]
        network = ip_network((address, 64), strict=False) if ":" in address else address
        counted: list[tuple[str, object]] = [("sockets", None), ("sockets_per_address", network)]
        counted += [("sockets_per_player", self.player_id)] if self.player_id else []
        self._counted = [(limit, who, self.counted_apart) for limit, who in counted]
        self._news_count = getattr(scope["user"], "news_count", 0)

        _open.update(self._counted)
        try:
            with metrics.SOCKETS.track_inprogress():
                await self._converse(scope, receive, send)
        finally:
            if self._own_group:
                await self.channel_layer.group_discard(self._own_group, self.channel_name)
            for key in self._counted:
                _open[key] -= 1
                if not _open[key]:
                    del _open[key]

    async def _converse(self, scope: Any, receive: Any, send: Any) -> None:
        """Do what Channels' own loop does, without making a task for every message."""
        layer: Any = get_channel_layer(self.channel_layer_alias)
        self.scope, self.base_send, self.channel_layer = scope, send, layer
        one_at_a_time = asyncio.Lock()

        async def listen(next_message: Callable[[], Awaitable[dict[str, Any]]]) -> None:
            while True:
                message = await next_message()
                async with one_at_a_time:
                    await self.dispatch(message)

        try:
            async with asyncio.TaskGroup() as tasks:
                if layer:
                    self.channel_name = await layer.new_channel()
                    tasks.create_task(listen(partial(layer.receive, self.channel_name)))
                tasks.create_task(listen(receive))
        except* StopConsumer:
            pass

    async def dispatch(self, message: dict[str, Any]) -> None:
        # Channels would first queue on its one database thread, for every message.
        if not self._ended or message["type"] == "websocket.disconnect":
            await getattr(self, get_handler_name(message))(message)

    async def connect(self) -> None:
        await self.accept()
        for key in self._counted:
            if _open[key] > settings.LIMITS[key[0]]:
                return await self.end(RefusedError("limit", _CROWDED[key[0]]))
        await self.join_own_group()
        await self.welcome()
        return await self.news({"count": self._news_count})

    async def websocket_disconnect(self, message: Any) -> None:
        # Channels would also queue on its database thread, to close connections that we never open.
        await self.disconnect(message["code"])
        raise StopConsumer

    async def join_own_group(self) -> None:
        """Call this again now and then, since membership expires."""
        if self.player_id and self.channel_layer:
            self._own_group = group_of_sockets(self.player_id)
            await self.channel_layer.group_add(self._own_group, self.channel_name)

    async def news(self, message: dict[str, Any]) -> None:
        """Tell the page that the person's news may have changed. It fetches that itself."""
        self._news_count = max(self._news_count, message["count"])
        if self.hears_news and not self._ended:
            await self.send(protocol.news_message(self._news_count, message.get("seated")))

    async def signed_out(self, message: dict[str, Any]) -> None:
        if message["player"] == self.player_id:
            await self.end(RefusedError("no_seat", _SIGNED_OUT))

    async def check_sign_in(self, _message: dict[str, Any]) -> None:
        """Close the socket if the session that opened it has ended."""
        await self.reporting_errors(self._check_sign_in())

    async def messages_lost(self, message: dict[str, Any]) -> None:
        """Redis is back, and news of a sign-out may have been missed."""
        await self.check_sign_in(message)

    async def _check_sign_in(self) -> None:
        scope: Any = self.scope
        if "is_signed_in" in scope and not await scope["is_signed_in"]():
            raise RefusedError("no_seat", _SIGNED_OUT)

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

    async def send_view(self) -> object:
        """Send all that the client may know, in place of what it has."""
        raise NotImplementedError

    async def reporting_errors(self, work: Awaitable[object]) -> None:
        """Await the work, and tell the client of a refusal or of the database's failure."""
        try:
            await work
        except MalformedError as error:
            await self.refuse(RefusedError("malformed", str(error)))
        except RefusedError as refusal:
            await (self.end if refusal.code == "no_seat" else self.refuse)(refusal)
            if refusal.code == "stale":
                await self.reporting_errors(self.send_view())
        except DatabaseError as error:
            outages.DATABASE.begin(error)
            logger.debug("A socket is closed because the database failed: %s", error)
            # Closing makes the client come back for a view, whether or not its move was stored.
            await self.end(RefusedError("server", SERVER_TROUBLE))

    async def refuse(self, refusal: RefusedError) -> None:
        metrics.REFUSALS.labels(refusal.code).inc()
        await self.send(protocol.error_message(refusal))

    async def end(self, refusal: RefusedError) -> None:
        self._ended = True
        await self.refuse(refusal)
        await self.close(protocol.CLOSE_CODES[refusal.code])
