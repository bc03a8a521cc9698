from typing import Any

from channels.middleware import BaseMiddleware
from channels.security.websocket import WebsocketDenier
from django.conf import settings


class SameOriginOnly(BaseMiddleware):
    """Refuses a socket that another site's page opens with a player's cookie.

    Channels' own validator ignores scheme and port. Only browsers send an origin, and only
    they attach cookies unasked, so a socket without one is let through.
    """

    async def __call__(self, scope: Any, receive: Any, send: Any) -> Any:
        headers = dict(scope["headers"])
        # Daphne does not say which scheme a socket came by, but the cookie's setting does.
        schemes = [b"https://"] if settings.SESSION_COOKIE_SECURE else [b"https://", b"http://"]
        allowed = [None, *(scheme + headers.get(b"host", b"") for scheme in schemes)]
        is_ours = headers.get(b"origin") in allowed
        application: Any = self.inner if is_ours else WebsocketDenier()
        return await application(scope, receive, send)
