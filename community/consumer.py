"""The socket of a page that is not a table. It shows that a person is online, and brings nudges."""

import json
from typing import Literal, cast

from pydantic import BaseModel

from community.presence import states_of_friends
from gameplay.models import Player
from gameplay.tables.limited_consumer import Allowance, LimitedConsumer
from gameplay.tables.refusals import RefusedError
from gameplay.tables.threads import in_reading_pool
from spades.formats import parse

_LOOKS_A_SECOND = 0.5


class _Request(BaseModel):
    type: Literal["ping", "friends"]


class NewsConsumer(LimitedConsumer):
    counted_apart = "news"
    hears_news = True

    async def welcome(self) -> None:
        self._looks = Allowance(_LOOKS_A_SECOND)
        if self.player_id is None:
            await self.end(RefusedError("no_seat", "you are not signed in"))

    async def answer(self, text: str | bytes) -> None:
        await self.reporting_errors(self._answer(text))

    async def _answer(self, text: str | bytes) -> None:
        request = parse(_Request, text)
        await self.join_own_group()
        await (self.send_view() if request.type == "ping" else self._send_friends())

    async def _send_friends(self) -> None:
        """An open list of friends asks here, since a request for a page costs many times more."""
        if not self._looks.spend():
            raise RefusedError("limit", "ask for your friends at most once in two seconds")
        player = cast(Player, self.scope["user"])
        states = await in_reading_pool(states_of_friends, player)
        shown = {pk: {"state": one.word, "table": one.table_to_watch} for pk, one in states.items()}
        await self.send(json.dumps({"type": "friends", "friends": shown}))

    async def send_view(self) -> None:
        await self.news({"count": 0})
