"""The channel layers, which carry a table's news to the sockets at it."""

import time
from typing import Any

from channels.layers import InMemoryChannelLayer

from spadesweb.redis_link import LayerMessage, RedisLink

_SECONDS_BETWEEN_SWEEPS = 5


class InProcessLayer(InMemoryChannelLayer):
    """Channels' layer scans every channel on each send and receive. This one does it rarely."""

    _swept_at = 0.0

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
