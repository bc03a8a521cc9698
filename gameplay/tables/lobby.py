"""The live list of public tables. Each process reads it once for all of its watchers."""

import asyncio
import logging
from contextlib import suppress
from typing import Annotated, ClassVar

from django.db import Error as DatabaseError
from pydantic import BaseModel, ConfigDict, Field
from pydantic_core import from_json, to_json

from gameplay.system import outages
from gameplay.tables.limited_consumer import LimitedConsumer
from gameplay.tables.listings import Listing, matching, read_listings
from gameplay.tables.refusals import SERVER_TROUBLE, RefusedError
from gameplay.tables.threads import in_reading_pool
from spades.errors import MalformedError
from spades.formats import parse

logger = logging.getLogger(__name__)

MOST_LISTED = 200
_SECONDS_BETWEEN_LOOKS = 1


class Page(BaseModel):
    """The part of the list that a watcher asks for, with a `list` message."""

    model_config = ConfigDict(strict=True, frozen=True)

    first: Annotated[int, Field(ge=0, le=1_000_000)] = 0
    count: Annotated[int, Field(ge=1, le=MOST_LISTED)] = MOST_LISTED
    search: Annotated[str, Field(max_length=100)] = ""


def _lobby_message(listings: list[Listing], page: Page) -> str:
    found = matching(listings, page.search)
    tables = [listing.fields for listing in found[page.first : page.first + page.count]]
    message = {"type": "lobby", "tables": tables, "total": len(found), **page.model_dump()}
    return to_json(message).decode()


def _asks_for_a_page(text: str | bytes) -> bool:
    with suppress(ValueError):
        message = from_json(text)
        return isinstance(message, dict) and message.get("type") == "list"
    return False


class LobbyConsumer(LimitedConsumer):
    channel_layer_alias = ""  # None is needed.

    _watchers: ClassVar[set["LobbyConsumer"]] = set()
    _looking: ClassVar["asyncio.Task[None] | None"] = None
    _listings: ClassVar[list[Listing] | None] = None
    _messages_by_page: ClassVar[dict[Page, str]] = {}

    _page = Page()
    _last_sent = ""

    async def welcome(self) -> None:
        self._watchers.add(self)
        if LobbyConsumer._looking is None:
            LobbyConsumer._looking = asyncio.create_task(LobbyConsumer._keep_looking())
        await self._send_changes()

    async def answer(self, text: str | bytes) -> None:
        if _asks_for_a_page(text):
            try:
                self._page = parse(Page, text)
            except MalformedError as error:
                await self.refuse(RefusedError("malformed", str(error)))
                return
        self._last_sent = ""
        await self._send_changes()

    async def disconnect(self, code: int) -> None:  # noqa: ARG002
        self._watchers.discard(self)

    async def _send_changes(self) -> None:
        if self._listings is None:
            return
        if self._page not in self._messages_by_page:
            self._messages_by_page[self._page] = _lobby_message(self._listings, self._page)
        if (text := self._messages_by_page[self._page]) != self._last_sent:
            self._last_sent = text
            await self.send(text)

    @classmethod
    async def _keep_looking(cls) -> None:
        try:
            while cls._watchers:
                await cls._look()
                await asyncio.sleep(_SECONDS_BETWEEN_LOOKS)
        finally:
            cls._looking = cls._listings = None

    @classmethod
    async def _look(cls) -> None:
        try:
            cls._listings = await in_reading_pool(read_listings)
        except DatabaseError as error:
            outages.DATABASE.begin(error)
            logger.debug("The lobby cannot be read: %s", error)
            cls._listings = None
            while cls._watchers:
                await cls._watchers.pop().end(RefusedError("server", SERVER_TROUBLE))
        cls._messages_by_page.clear()
        for watcher in list(cls._watchers):
            await watcher._send_changes()
            await asyncio.sleep(0)  # A crowded lobby must not hold up the tables.
