"""Passing requests to the page process, so that no view ever runs in the tables' interpreter."""

import logging
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from functools import cache
from itertools import count
from typing import Any

from django.core.handlers.asgi import ASGIHandler
from django.template.loader import render_to_string
from django.urls import get_resolver

from gameplay.system.processes import ProcessLostError
from spadesweb.processes import inside
from spadesweb.processes.helpers import PAGES

logger = logging.getLogger(__name__)

Message = dict[str, Any]


@dataclass
class _Visitor:
    receive: Callable[[], Awaitable[Message]]
    send: Callable[[Message], Awaitable[None]]
    is_answered: bool = False


_visitors: dict[int, _Visitor] = {}
_numbers = count()
_django = cache(ASGIHandler)


def load_pages() -> None:
    """Import the views and find the static files, so that the first visitor need not wait."""
    _django()
    _ = get_resolver().reverse_dict


async def in_page_process(scope: Any, receive: Any, send: Any) -> None:
    """An ASGI application. If the process dies meanwhile, a request that only reads is repeated."""
    number, visitor = next(_numbers), _Visitor(receive, send)
    first, is_read = await receive(), scope["method"] in ("GET", "HEAD")
    _visitors[number] = visitor
    try:
        for _ in range(2 if is_read else 1):
            try:
                await PAGES.call(_serve, number, scope, first)
                return
            except ProcessLostError:
                pass
            except Exception:
                if not visitor.is_answered:
                    raise
                # Daphne would try to begin an error page, and fail at that for good.
                logger.exception("The response to %s broke off", scope["path"])
            if visitor.is_answered:
                await send({"type": "http.response.abort"})
                return
        await _apologise(send, was_read=is_read)
    finally:
        del _visitors[number]


async def _apologise(send: Any, *, was_read: bool) -> None:
    headers = [(b"content-type", b"text/html; charset=utf-8"), (b"retry-after", b"10")]
    page = render_to_string("frontend/errors/interrupted.html", {"was_read": was_read})
    await send({"type": "http.response.start", "status": 503, "headers": headers})
    await send({"type": "http.response.body", "body": page.encode()})


async def _receive_from(number: int) -> Message:
    visitor = _visitors.get(number)
    return await visitor.receive() if visitor else {"type": "http.disconnect"}


async def _send_to(number: int, message: Message) -> None:
    if visitor := _visitors.get(number):
        visitor.is_answered = True
        await visitor.send(message)


async def _serve(number: int, scope: Any, first: Message) -> None:
    """This alone runs in the page process."""
    unread = [first]

    async def receive() -> Any:
        return unread.pop() if unread else await inside.link.call(_receive_from, number)

    async def send(message: Any) -> None:
        if message.get("more_body"):  # The next piece is not made until there is room for it.
            await inside.link.call(_send_to, number, message)
        else:
            inside.link.tell(_send_to, number, message)

    await _django()(scope, receive, send)
