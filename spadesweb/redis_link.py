"""One process's connection to the others, through Redis. Nothing waits long for it."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any, NamedTuple
from uuid import uuid4

import msgpack
from redis import RedisError, ResponseError
from redis.asyncio import Redis
from redis.asyncio.client import PubSub

from gameplay.system import outages

LayerMessage = dict[str, Any]

SECONDS_TO_ANSWER = 2
_SECONDS_BETWEEN_PINGS = 1
_SECONDS_BETWEEN_ATTEMPTS = 0.5
_SECONDS_TO_CONFIRM = 0.2
_PREFIX = "asgi__group__"
"""With msgpack, this is channels_redis's format, which servers of release 0.1 speak."""


class _Command(NamedTuple):
    name: str
    group: str
    data: bytes = b""


class RedisLink:
    """Publishes and subscribes by group. While Redis is unavailable, messages are dropped."""

    def __init__(self, url: str, deliver: Callable[[str, LayerMessage], Awaitable[None]]) -> None:
        self._url = url
        self._deliver = deliver
        self._sender = uuid4().hex
        self._is_confirmed: dict[str, asyncio.Event] = {}
        """By group, for each that this process listens to."""
        self._outbox: asyncio.Queue[_Command] | None = None
        self._task: asyncio.Task[None] | None = None
        self._takes_writes = False

    def start(self) -> None:
        """Connect from the running event loop, and go on reconnecting for as long as it runs."""
        self._task = self._task or asyncio.create_task(self._keep_connected())

    async def subscribe(self, group: str) -> None:
        """Return once Redis has confirmed it, or at once if Redis is unavailable."""
        if group not in self._is_confirmed:
            self._is_confirmed[group] = asyncio.Event()
            self._queue(_Command("subscribe", group))
        if not outages.REDIS.is_on:
            with suppress(TimeoutError):
                async with asyncio.timeout(_SECONDS_TO_CONFIRM):
                    await self._is_confirmed[group].wait()

    def unsubscribe(self, group: str) -> None:
        if self._is_confirmed.pop(group, None):
            self._queue(_Command("unsubscribe", group))

    async def publish(self, group: str, message: LayerMessage) -> None:
        data = msgpack.packb(message | {"sender": self._sender})
        if self._task:
            self._queue(_Command("publish", group, data))
            return
        # A command or a shell has no lasting event loop to leave the work to.
        try:
            async with self._connect() as redis:
                await redis.publish(_PREFIX + group, data)
        except RedisError as error:
            outages.REDIS.begin(error)

    def _queue(self, command: _Command) -> None:
        if self._outbox is not None:
            self._outbox.put_nowait(command)

    def _connect(self) -> Redis:
        redis: Redis = Redis.from_url(
            self._url, socket_connect_timeout=SECONDS_TO_ANSWER, socket_timeout=SECONDS_TO_ANSWER
        )
        return redis

    async def _keep_connected(self) -> None:
        while True:
            try:
                async with self._connect() as redis, redis.pubsub() as pubsub:
                    await self._exchange(redis, pubsub)
            except* Exception as failures:
                outages.REDIS.begin(failures.exceptions[0])
            await asyncio.sleep(_SECONDS_BETWEEN_ATTEMPTS)

    async def _exchange(self, redis: Redis, pubsub: PubSub) -> None:
        await redis.ping()
        await pubsub.subscribe(self._sender)  # Nothing is sent to it, but it opens the connection.
        self._outbox = outbox = asyncio.Queue[_Command]()
        for group in self._is_confirmed:
            self._queue(_Command("subscribe", group))
        try:
            async with asyncio.TaskGroup() as tasks:
                tasks.create_task(self._write(redis, pubsub, outbox))
                tasks.create_task(self._read(pubsub, interrupted=set(self._is_confirmed)))
                while True:
                    self._queue(_Command("ping", ""))
                    await asyncio.sleep(_SECONDS_BETWEEN_PINGS)
        finally:
            self._outbox = None

    async def _write(self, redis: Redis, pubsub: PubSub, outbox: asyncio.Queue[_Command]) -> None:
        while True:
            match await outbox.get():
                case "publish", group, data:
                    await redis.publish(_PREFIX + group, data)
                case "subscribe", group, _:
                    await pubsub.subscribe(_PREFIX + group)
                case "unsubscribe", group, _:
                    await pubsub.unsubscribe(_PREFIX + group)
                case _:
                    await self._try_writing(redis)
                    await pubsub.ping()

    async def _try_writing(self, redis: Redis) -> None:
        """A Redis that is full or read-only still answers a ping, and still carries messages."""
        try:
            await redis.set("spades:takes writes", 1, ex=60)
            self._takes_writes = True
        except ResponseError as error:
            self._takes_writes = False
            outages.REDIS.begin(error)

    async def _read(self, pubsub: PubSub, interrupted: set[str]) -> None:
        """Deliver what arrives. Tell the `interrupted` groups that they may have missed some."""
        while reply := await pubsub.get_message(timeout=_SECONDS_BETWEEN_PINGS + SECONDS_TO_ANSWER):
            group = (reply["channel"] or b"").decode().removeprefix(_PREFIX)
            if reply["type"] == "pong" and self._takes_writes:
                outages.REDIS.end()
            elif reply["type"] == "subscribe" and group in self._is_confirmed:
                self._is_confirmed[group].set()
                if group in interrupted:
                    interrupted.remove(group)
                    await self._deliver(group, {"type": "messages_lost"})
            elif reply["type"] == "message":
                message = msgpack.unpackb(reply["data"])
                if message.pop("sender", None) != self._sender:
                    await self._deliver(group, message)
        raise RedisError("it has stopped answering")
