"""One person's socket to one table."""

import logging
from collections.abc import Awaitable
from typing import Any

from channels.generic.websocket import AsyncWebsocketConsumer
from django.db import DatabaseError

from gameplay.tables import host, protocol, store
from gameplay.tables.protocol import Ping, Sync
from gameplay.tables.referee import RefusedError, make_move, seated
from gameplay.tables.threads import in_database
from spades.errors import MalformedError

logger = logging.getLogger(__name__)


class TableConsumer(AsyncWebsocketConsumer):
    table_id: str
    player_id: int | None
    group: str | None = None

    async def dispatch(self, message: dict[str, Any]) -> None:
        # Channels would first queue on its one database thread, for every message.
        if message["type"] == "relay":
            await self.send(message["text"])
        else:
            await super().dispatch(message)

    async def connect(self) -> None:
        scope: Any = self.scope
        self.table_id = scope["url_route"]["kwargs"]["table_id"]
        self.player_id = scope["user"].pk
        await self.accept()
        await self._reporting_errors(self._join())

    async def disconnect(self, code: int) -> None:  # noqa: ARG002
        if self.group:
            await self.channel_layer.group_discard(self.group, self.channel_name)

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        await self._reporting_errors(self._answer(text_data or bytes_data or ""))

    async def _join(self) -> None:
        # Subscribe before reading the view, or a move between the two would be missed.
        await self._subscribe()
        await self._send_view()

    async def _answer(self, text: str | bytes) -> None:
        message = protocol.read_message(text)
        if isinstance(message, Sync):
            await self._send_view()
        elif isinstance(message, Ping):
            await self.send(protocol.pong_message(await self._subscribe()))
        else:
            table, run = await in_database(make_move, self.table_id, self.player_id, message)
            await host.announce(table, run)

    async def _subscribe(self) -> store.Snapshot:
        """Also renews the membership, which expires, and restarts bots that a crash stopped."""
        table, seat = await in_database(seated, self.table_id, self.player_id)
        self.group = host.group_of(table.id, seat)
        await self.channel_layer.group_add(self.group, self.channel_name)
        host.wake_bots(table)
        return table

    async def _send_view(self) -> None:
        table, seat = await in_database(seated, self.table_id, self.player_id)
        rounds = await in_database(store.finished_rounds, table)
        await self.send(protocol.view_message(table, seat, rounds))

    async def _reporting_errors(self, work: Awaitable[None]) -> None:
        try:
            await work
        except MalformedError as error:
            await self.send(protocol.error_message("malformed", str(error)))
        except RefusedError as refusal:
            await self.send(protocol.error_message(refusal.code, refusal.message))
            if refusal.code == "no_seat":
                await self.close(protocol.NO_SEAT_CLOSE_CODE)
            elif refusal.code == "stale":
                await self._send_view()
        except DatabaseError:
            logger.exception("The database failed at table %s", self.table_id)
            await self.send(protocol.error_message("server", "the server is in trouble; try again"))
