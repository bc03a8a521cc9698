"""The least that any table could do: one row update and one broadcast a move.

It runs in the site's own server, with the same database threads and channel layer, and with
the same short cut past Channels' shared thread.
"""

import json
import os
from typing import Any

import django

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "spadesweb.settings")
django.setup()

from channels.consumer import get_handler_name
from channels.generic.websocket import AsyncWebsocketConsumer

import spadesweb.asgi
from gameplay.models import Table
from gameplay.tables.threads import in_database
from spadesweb.cli import main


class BareConsumer(AsyncWebsocketConsumer):
    async def dispatch(self, message: dict[str, Any]) -> None:
        await getattr(self, get_handler_name(message))(message)

    async def connect(self) -> None:
        self.table_id = self.scope["path"].split("/")[-2]
        await self.channel_layer.group_add(self.table_id, self.channel_name)
        await self.accept()

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        version = json.loads(text_data or bytes_data or "")["version"] + 1
        await in_database(self._update, version)
        text = json.dumps({"type": "update", "version": version})
        await self.channel_layer.group_send(self.table_id, {"type": "relay", "text": text})

    async def relay(self, message: dict[str, Any]) -> None:
        await self.send(message["text"])

    def _update(self, version: int) -> None:
        Table.objects.filter(pk=self.table_id).update(version=version)


if __name__ == "__main__":
    spadesweb.asgi.application = BareConsumer.as_asgi()  # type: ignore[assignment]
    main()
