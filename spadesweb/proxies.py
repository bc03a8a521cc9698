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
        if scope.get("client"):
            scope = _coming_from(scope["client"][0], scope)
        if settings.PROXIES:
            values = (value for name, value in scope["headers"] if name == b"x-forwarded-for")
            hops = b",".join(values).decode("latin1").split(",")
            with suppress(IndexError):
                scope = _coming_from(hops[-settings.PROXIES], scope)
        inner: Any = self.inner
        return await inner(scope, receive, send)


def _coming_from(address: str, scope: Any) -> Any:
    """Unwrap an IPv4 address that came as IPv6, or all such visitors would count as one network."""
    try:
        client = ip_address(address.strip().partition("%")[0])
    except ValueError:
        return scope
    return scope | {"client": (str(getattr(client, "ipv4_mapped", None) or client), 0)}
