"""The routes of the site's sockets, and who has opened each."""

import asyncio
from typing import Any

from channels.middleware import BaseMiddleware
from channels.routing import URLRouter
from channels.security.websocket import WebsocketDenier
from channels.sessions import CookieMiddleware
from django.contrib.auth.models import AnonymousUser
from django.db import Error as DatabaseError
from django.urls import path, re_path

from community.consumer import NewsConsumer
from gameplay.daily.consumer import DailyConsumer
from gameplay.daily.paths import DAY
from gameplay.tables.consumer import TableConsumer
from gameplay.tables.limited_consumer import LimitedConsumer
from gameplay.tables.lobby import LobbyConsumer
from gameplay.tables.refusals import SERVER_TROUBLE, RefusedError
from gameplay.tables.threads import in_reading_pool
from spadesweb.origins import SameOriginOnly
from spadesweb.sessions import session_key, signed_in_player

_SECONDS_TO_SIGN_IN = 4
"""After five, Daphne drops the handshake without a word."""


class _WithoutDatabase(LimitedConsumer):
    channel_layer_alias = ""

    async def welcome(self) -> None:
        await self.end(RefusedError("server", SERVER_TROUBLE))


class _WithUser(BaseMiddleware):
    async def __call__(self, scope: Any, receive: Any, send: Any) -> Any:
        application: Any = self.inner
        player, key = None, session_key(scope["cookies"])

        async def is_signed_in() -> bool:
            return key is not None and await in_reading_pool(signed_in_player, key) == player

        if key:
            try:
                async with asyncio.timeout(_SECONDS_TO_SIGN_IN):
                    player = await in_reading_pool(signed_in_player, key)
            except (DatabaseError, TimeoutError):
                application = _WithoutDatabase.as_asgi()
        who = {"user": player or AnonymousUser(), "is_signed_in": is_signed_in}
        return await application(scope | who, receive, send)


_table: Any = TableConsumer.as_asgi()
_daily: Any = DailyConsumer.as_asgi()
_lobby: Any = LobbyConsumer.as_asgi()
_news: Any = NewsConsumer.as_asgi()
_refuse: Any = WebsocketDenier.as_asgi()
_routes: list[Any] = [
    path("ws/table/<slug:table_id>/", _table),
    path(f"ws/daily/{DAY}/", _daily),
    path("ws/lobby/", _lobby),
    path("ws/news/", _news),
    re_path("", _refuse),
]

sockets = SameOriginOnly(CookieMiddleware(_WithUser(URLRouter(_routes))))
