"""The socket of a page that is not a table. It shows that a person is online, and brings nudges."""

from gameplay.tables import protocol
from gameplay.tables.limited_consumer import LimitedConsumer
from gameplay.tables.refusals import RefusedError


class NewsConsumer(LimitedConsumer):
    counted_apart = "news"
    hears_news = True

    async def welcome(self) -> None:
        if self.player_id is None:
            await self.end(RefusedError("no_seat", "you are not signed in"))

    async def answer(self, text: str | bytes) -> None:
        await self.reporting_errors(self._answer(text))

    async def _answer(self, text: str | bytes) -> None:
        if not isinstance(protocol.read_message(text), protocol.Ping):
            raise RefusedError("illegal", "this socket takes only a ping")
        await self.join_own_group()
        await self.send_view()

    async def send_view(self) -> None:
        await self.news({"count": 0})
