"""The channel layers, which carry a table's news to the sockets at it."""

import asyncio
import time
from contextlib import suppress
from typing import Any

from channels.layers import BaseChannelLayer, InMemoryChannelLayer, get_channel_layer

from gameplay.system import processes
from spadesweb.redis_link import LayerMessage, RedisLink

_SECONDS_BETWEEN_SWEEPS = 5


class InProcessLayer(InMemoryChannelLayer):
    """Channels' layer, made cheap for a large group. Receivers share a message, so only read it.

    Channels' own would scan every channel on each send and receive, and give each receiver a task
    and a copy.
    """

    _swept_at = 0.0

    async def group_send(self, group: str, message: LayerMessage) -> None:
        self._clean_expired()
        until_it_expires = time.time() + self.expiry, message
        for channel in self.groups.get(group, ()):
            with suppress(asyncio.QueueFull):
                self._queue_of(channel).put_nowait(until_it_expires)

    async def receive(self, channel: str) -> LayerMessage:
        queue = self._queue_of(channel)
        try:
            message: LayerMessage = (await queue.get())[1]
        finally:
            if queue.empty():
                self.channels.pop(channel, None)
        return message

    def _queue_of(self, channel: str) -> "asyncio.Queue[Any]":
        if channel not in self.channels:
            self.channels[channel] = asyncio.Queue(self.capacity)
        queue: asyncio.Queue[Any] = self.channels[channel]
        return queue

    def _clean_expired(self) -> None:
        now = time.monotonic()
        if now - self._swept_at >= _SECONDS_BETWEEN_SWEEPS:
            self._swept_at = now
            super()._clean_expired()  # type: ignore[misc]


class SharedLayer(InProcessLayer):
    """Reaches this process's sockets directly, and other processes' groups through Redis.

    channels_redis sends everything through Redis under one lock, so that a silent Redis would
    stop even the games that nobody else is at.
    """

    def __init__(self, url: str, **options: Any) -> None:
        super().__init__(**options)
        self.link = RedisLink(url, deliver=super().group_send)

    async def group_add(self, group: str, channel: str) -> None:
        await super().group_add(group, channel)
        await self.link.subscribe(group)

    async def group_discard(self, group: str, channel: str) -> None:
        await super().group_discard(group, channel)
        if not self.groups.get(group):
            self.link.unsubscribe(group)

    async def group_send(self, group: str, message: LayerMessage) -> None:
        await super().group_send(group, message)
        await self.link.publish(group, message)


class LayerOfTables(BaseChannelLayer):
    """For a process that has no sockets. It only sends, by the layer of the tables' process."""

    async def group_send(self, group: str, message: LayerMessage) -> None:
        assert processes.tables_process
        await asyncio.wrap_future(processes.tables_process(_group_send, group, message))


async def _group_send(group: str, message: LayerMessage) -> None:
    layer = get_channel_layer()
    assert layer is not None
    await layer.group_send(group, message)
