from contextlib import suppress
from ipaddress import ip_address
from typing import Any

from channels.middleware import BaseMiddleware
from django.conf import settings


class ClientBehindProxies(BaseMiddleware):
    """Takes the client's address from `X-Forwarded-For`, for pages and sockets alike.

    Each of our proxies appends the address that it saw. Anything to the left of theirs is the
    client's own claim, and that is the end which Daphne's option would believe.
    """

    async def __call__(self, scope: Any, receive: Any, send: Any) -> Any:
        if settings.PROXIES:
            values = (value for name, value in scope["headers"] if name == b"x-forwarded-for")
            hops = b",".join(values).decode("latin1").split(",")
            with suppress(IndexError, ValueError):
                client = ip_address(hops[-settings.PROXIES].strip())
                client = getattr(client, "ipv4_mapped", None) or client
                scope = scope | {"client": (str(client), 0)}
        inner: Any = self.inner
        return await inner(scope, receive, send)
