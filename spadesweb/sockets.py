from typing import Any

from channels.auth import AuthMiddlewareStack
from channels.routing import URLRouter
from channels.security.websocket import WebsocketDenier
from django.urls import path, re_path

from gameplay.tables.consumer import TableConsumer
from gameplay.tables.lobby import LobbyConsumer
from spadesweb.origins import SameOriginOnly

_table: Any = TableConsumer.as_asgi()
_lobby: Any = LobbyConsumer.as_asgi()
_refuse: Any = WebsocketDenier.as_asgi()
_routes: list[Any] = [
    path("ws/table/<slug:table_id>/", _table),
    path("ws/lobby/", _lobby),
    re_path("", _refuse),
]

sockets = SameOriginOnly(AuthMiddlewareStack(URLRouter(_routes)))
