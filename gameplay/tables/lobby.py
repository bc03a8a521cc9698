"""The live list of public tables. Each process reads it once for all of its watchers."""

import asyncio
import json
import logging
from datetime import timedelta
from typing import Any, ClassVar

from django.db import Error as DatabaseError
from django.utils import timezone

from gameplay.models import Table
from gameplay.tables import store
from gameplay.tables.limited_consumer import LimitedConsumer
from gameplay.tables.snapshot import Access, Snapshot, Status
from gameplay.tables.threads import in_database
from gameplay.tables.views import people_view
from spades.plain_rules import title

logger = logging.getLogger(__name__)

_SECONDS_BETWEEN_LOOKS = 1
_MOST_LISTED = {Status.WAITING: 30, Status.PLAYING: 10}
_QUIET_FOR = {Status.WAITING: timedelta(minutes=30), Status.PLAYING: timedelta(minutes=5)}


def public_tables() -> list[dict[str, Any]]:
    """Those waiting for players, then games to watch; each in an order that holds still."""
    listed = []
    for status, most in _MOST_LISTED.items():
        rows = Table.objects.filter(
            status=status,
            access__in=(Access.PUBLIC, Access.QUICK),
            moved_at__gte=timezone.now() - _QUIET_FOR[status],
        )
        tables = map(store.snapshot, rows.order_by("pk")[:most])
        listed += [_listing(table) for table in tables if table.present]
    return listed


def _listing(table: Snapshot) -> dict[str, Any]:
    return {
        "id": table.id,
        "status": table.status,
        "people": people_view(table),
        "title": title(table.setup.rules),
        "rules": table.setup.rules.model_dump(),
        "goal": table.setup.rules.goal,
        "level": table.setup.level,
        "clock": table.setup.clock,
    }


class LobbyConsumer(LimitedConsumer):
    channel_layer_alias = ""  # None is needed.

    _watchers: ClassVar[set["LobbyConsumer"]] = set()
    _looking: ClassVar["asyncio.Task[None] | None"] = None
    _latest: ClassVar[str] = ""

    async def welcome(self) -> None:
        self._watchers.add(self)
        if LobbyConsumer._looking is None:
            LobbyConsumer._looking = asyncio.create_task(LobbyConsumer._keep_looking())
        await self.answer("")

    async def answer(self, text: str | bytes) -> None:  # noqa: ARG002
        if self._latest:
            await self.send(self._latest)

    async def disconnect(self, code: int) -> None:  # noqa: ARG002
        self._watchers.discard(self)

    @classmethod
    async def _keep_looking(cls) -> None:
        try:
            while cls._watchers:
                await cls._look()
                await asyncio.sleep(_SECONDS_BETWEEN_LOOKS)
        finally:
            cls._looking, cls._latest = None, ""

    @classmethod
    async def _look(cls) -> None:
        try:
            text = json.dumps({"type": "lobby", "tables": await in_database(public_tables)})
        except DatabaseError as error:
            logger.warning("The lobby cannot be read: %s", error)
            return
        if text != cls._latest:
            cls._latest = text
            for watcher in list(cls._watchers):
                await watcher.send(text)
