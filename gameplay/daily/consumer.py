"""One person's socket to their attempt at a day's deals. It speaks the table's protocol."""

from datetime import date
from typing import Any

from gameplay.daily import attempts
from gameplay.daily.attempts import DailyTable
from gameplay.tables import protocol, referee
from gameplay.tables.limited_consumer import LimitedConsumer
from gameplay.tables.moves import Run
from gameplay.tables.protocol import Move, Ping, Sync
from gameplay.tables.refusals import RefusedError
from gameplay.tables.threads import in_database, in_reading_pool, in_thinking_pool
from spades.seats import SOUTH


class DailyConsumer(LimitedConsumer):
    async def welcome(self) -> None:
        await self.reporting_errors(self.send_view())

    async def answer(self, text: str | bytes) -> None:
        await self.reporting_errors(self._answer(text))

    async def send_view(self) -> None:
        table = await self._load()
        await self.send(protocol.view_message(table.snapshot, SOUTH, table.finished))
        await self._move_bots(table)

    async def _answer(self, text: str | bytes) -> None:
        message = protocol.read_message(text)
        if isinstance(message, Sync):
            await self.send_view()
        elif isinstance(message, Ping):
            await self.send(protocol.pong_message((await self._load()).snapshot.version))
        elif isinstance(message, Move):
            table = await self._load()
            run = referee.judge(table.snapshot, table.attempt.player_id, message)
            assert run is not None
            await self._move_bots(await self._commit(table, run))
        else:
            raise RefusedError("illegal", f"the daily deal has no {message.type}")

    async def _move_bots(self, table: DailyTable) -> None:
        if table.snapshot.bot_to_move:
            await self._commit(table, await in_thinking_pool(attempts.move_bots, table.snapshot))

    async def _commit(self, table: DailyTable, run: Run) -> DailyTable:
        after = await in_database(attempts.commit, table, run)
        if after is None:
            raise RefusedError("stale", "the deal has moved on in another tab")
        await self.send(protocol.update_message(Run(after.snapshot, run.events), SOUTH))
        return after

    async def _load(self) -> DailyTable:
        scope: Any = self.scope
        day: date = scope["url_route"]["kwargs"]["day"]
        return await in_reading_pool(attempts.load, day, self.player_id)
