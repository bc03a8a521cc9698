"""One person's socket to one table, as a player or a spectator."""

import asyncio
import logging
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any
from urllib.parse import parse_qs

from django.conf import settings
from django.db import Error as DatabaseError

from gameplay.coach.hints import hint_in_game
from gameplay.models import Player
from gameplay.system import metrics, outages
from gameplay.tables import host, listings, opening, protocol, referee, seating, store
from gameplay.tables.changes import change, make_move, open_snapshot
from gameplay.tables.formats import GAME, format_named
from gameplay.tables.limited_consumer import Allowance, LimitedConsumer
from gameplay.tables.moves import TableRun
from gameplay.tables.protocol import (
    CallNext,
    Hint,
    Look,
    MakeBid,
    MakeClaim,
    Misdeal,
    PassCards,
    Ping,
    PlayCard,
    Request,
    Say,
    Sit,
    Sync,
)
from gameplay.tables.refusals import SERVER_TROUBLE, RefusedError
from gameplay.tables.snapshot import Access, Snapshot
from gameplay.tables.threads import in_database, in_reading_pool
from gameplay.work.doing import BusyError, for_a_table
from spades.position import Position

logger = logging.getLogger(__name__)

_LONGEST_ID = 40
"""An id is part of the name of a group, which Channels limits."""


class TableConsumer(LimitedConsumer):
    player_id: int
    table_id = ""
    opened_at = 0.0
    reports_absence = False
    replaces_older_sockets = True
    _format = GAME
    _is_shared = False
    _groups: tuple[str, ...] = ()
    _telling_of_outages: asyncio.Task[None] | None = None
    _hinting: asyncio.Task[None] | None = None

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        try:
            await super().__call__(scope, receive, send)
        finally:
            self._stop_tasks()

    async def welcome(self) -> None:
        self.opened_at = time.time()
        self.hears_news = b"news" in parse_qs(self.scope["query_string"], keep_blank_values=True)
        self._talk = Allowance(settings.LIMITS["phrases_per_minute"] / 60)
        self._hints = Allowance(settings.LIMITS["hints_per_minute"] / 60)
        await self.reporting_errors(self._join_or_end())

    async def find_table(self, route: dict[str, Any]) -> str:
        """The id of the table that the socket's address means. Raises RefusedError if none."""
        if len(route["table_id"]) > _LONGEST_ID:
            raise RefusedError("no_seat", "there is no such table")
        return str(route["table_id"])

    async def answer(self, text: str | bytes) -> None:
        await self.reporting_errors(self._answer(text))

    async def disconnect(self, code: int) -> None:  # noqa: ARG002
        self._stop_tasks()
        for group in self._groups:
            await self.channel_layer.group_discard(group, self.channel_name)
        if self.reports_absence:
            with suppress(RefusedError, DatabaseError):
                if run := await in_database(change, self.table_id, self._disconnected):
                    await host.announce(run)

    async def relay(self, message: dict[str, Any]) -> None:
        if text := message["texts"].get(str(self.player_id), message["public"]):
            await self.send(text)

    async def talk(self, message: dict[str, Any]) -> None:
        if self.player_id not in message["not_for"]:
            await self.send(protocol.talk_message())

    async def arrival(self, message: dict[str, Any]) -> None:
        if message["player"] == self.player_id and message["at"] > self.opened_at:
            self.reports_absence = False
            await self.end(RefusedError("replaced", "you have opened this table somewhere else"))

    async def messages_lost(self, message: dict[str, Any]) -> None:
        """Redis is back. A pong shows the client whether it has missed a move meanwhile."""
        await super().messages_lost(message)
        if self._is_shared and not self._ended:
            await self.reporting_errors(self._pong())

    async def _join_or_end(self) -> None:
        try:
            await self._join()
        except RefusedError as refusal:
            await self.end(refusal)

    async def _join(self) -> None:
        scope: Any = self.scope
        self.table_id = await self.find_table(scope["url_route"]["kwargs"])
        own_sockets = host.group_of_player(self.table_id, self.player_id)
        self._groups = host.group_of(self.table_id), own_sockets
        # Subscribe before reading the view, or a move between the two would be missed.
        await self._subscribe()
        table, text = await in_reading_pool(self._read_view)
        if self.player_id in table.awaited:
            if run := await in_database(change, self.table_id, self._connected):
                await host.announce(run, already_told=self.player_id)
            table, text = await in_reading_pool(self._read_view)
        if self.hears_news and table.setup.access == Access.PRIVATE:
            self._groups += (host.group_of_talk(self.table_id),)
            await self._subscribe()
        await self.send(text)
        self._format = table.setup.format
        self._is_shared = self.reports_absence = table.setup.access != Access.ALONE
        if self._is_shared:
            self._telling_of_outages = asyncio.create_task(self._tell_of_outages())
        if self.replaces_older_sockets:
            arrival = {"type": "arrival", "player": self.player_id, "at": self.opened_at}
            await self.channel_layer.group_send(own_sockets, arrival)
        await host.prepared_bots(table)
        host.wake_bots(table)

    async def _answer(self, text: str | bytes) -> None:
        message, kind = protocol.read_message(text), format_named(self._format)
        if message.type in kind.refuses:
            raise RefusedError("illegal", f"{kind.title} has no {message.type}")
        match message:
            case PlayCard() | MakeBid() | Look() | PassCards() | MakeClaim() | Misdeal():
                await self._confirm_timed(make_move(self.table_id, self.player_id, message))
            case Sync():
                await self.send_view()
            case Ping():
                if self._is_shared:
                    await self._keep_listed()
                await self._pong()
            case Say(phrase=phrase):
                await self._say(phrase)
            case Hint() as request:
                await self._hint(request)
            case Sit(seat=seat):
                await self._as_player(lambda player: opening.join(self.table_id, player, seat))
            case CallNext():
                await self._as_player(lambda player: opening.call_next(self.table_id, player))
            case request:
                await self._confirm_timed(in_database(self._ask, request))

    def _ask(self, request: Request) -> TableRun | None:
        return change(self.table_id, lambda table: referee.judge(table, self.player_id, request))

    async def _confirm_timed(self, changing: Awaitable[TableRun | None]) -> None:
        started = time.monotonic()
        await self._confirm(await changing)
        metrics.MOVE_SECONDS.observe(time.monotonic() - started)

    async def _as_player(self, act: Callable[[Player], TableRun | None]) -> None:
        def find_and_act() -> TableRun | None:
            if player := Player.objects.filter(pk=self.player_id).first():
                return act(player)
            raise RefusedError("no_seat", "you are no longer signed in")

        await self._confirm(await in_database(find_and_act))

    def _connected(self, table: Snapshot) -> TableRun | None:
        return seating.connect(table, self.player_id)

    def _disconnected(self, table: Snapshot) -> TableRun | None:
        return seating.disconnect(table, self.player_id)

    async def _confirm(self, run: TableRun | None) -> None:
        """Straight down this socket, so that it never depends on the channel layer."""
        if run is None:
            await self.send_view()
            return
        await self.send(protocol.update_message(run, run.table.seat_of(self.player_id)))
        await host.announce(run, already_told=self.player_id)
        host.wake_bots(run.table)

    async def _pong(self) -> None:
        await self._subscribe()  # Membership expires.
        await self.join_own_group()
        version = await in_reading_pool(store.version_of, self.table_id)
        is_affected = self._is_shared and outages.REDIS.is_on
        notice = outages.WITHOUT_REDIS_AT_A_TABLE if is_affected else ""
        await self.send(protocol.pong_message(version or 0, notice))

    async def _tell_of_outages(self) -> None:
        """Send a pong when Redis goes down, or is down already, and another when it is back."""
        while True:
            for is_on in (True, False):
                await outages.REDIS.wait_until(is_on=is_on)
                if self._ended:
                    return
                await self.reporting_errors(self._pong())

    def _stop_tasks(self) -> None:
        for task in filter(None, (self._telling_of_outages, self._hinting)):
            task.cancel()

    async def _keep_listed(self) -> None:
        if await in_reading_pool(listings.needs_renewing, self.table_id, self.player_id):
            await in_database(listings.renew, self.table_id)

    async def _hint(self, request: Hint) -> None:
        if not self._hints.spend():
            raise RefusedError("limit", "give the coach a moment before you ask again")
        table = await in_reading_pool(open_snapshot, self.table_id)
        position = referee.position_for_hint(table, self.player_id, request)
        if not request.when_ready:
            await self._send_hint(table, position)
            return
        if self._hinting:  # Only the latest request is answered.
            self._hinting.cancel()
        self._hinting = asyncio.create_task(self._hint_when_ready(table, position))

    async def _hint_when_ready(self, table: Snapshot, position: Position) -> None:
        try:
            await self.reporting_errors(self._send_hint(table, position))
        except Exception:  # Nothing awaits this task, so nothing else would say so.
            logger.exception("The coach could not give a hint")
            await self.end(RefusedError("server", SERVER_TROUBLE))

    async def _send_hint(self, table: Snapshot, position: Position) -> None:
        try:
            advice = await for_a_table(hint_in_game, table.game_id, position)
        except BusyError as busy:
            raise RefusedError("limit", f"{busy}; ask again in a moment") from None
        await self.send(protocol.hint_message(table.version, advice))

    async def _say(self, phrase: str) -> None:
        if not self._talk.spend():
            raise RefusedError("limit", "give the others a moment before you say more")
        seat = referee.seat_at(await in_reading_pool(open_snapshot, self.table_id), self.player_id)
        said = protocol.said_message(seat, phrase)
        await host.broadcast(self.table_id, {"type": "relay", "texts": {}, "public": said})

    async def _subscribe(self) -> None:
        for group in self._groups:
            await self.channel_layer.group_add(group, self.channel_name)

    async def send_view(self) -> Snapshot:
        table, text = await in_reading_pool(self._read_view)
        await self.send(text)
        return table

    def _read_view(self) -> tuple[Snapshot, str]:
        table = open_snapshot(self.table_id)
        if not table.admits(self.player_id):
            raise RefusedError("no_seat", "you have no seat at this table")
        if (seat := table.seat_of(self.player_id)) is not None:
            store.remember(table.id, table)
        return table, protocol.view_message(table, seat, store.finished_rounds(table))
