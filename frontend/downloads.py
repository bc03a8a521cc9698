"""Downloads, which are sent piece by piece as the visitor takes them."""

import asyncio
from collections.abc import AsyncIterator, Iterator

from asgiref.sync import sync_to_async
from django.core.handlers.asgi import ASGIRequest
from django.db import connection
from django.http import HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse

_one_piece_at_a_time = asyncio.Lock()
"""So however many downloads there are, together they cost the other pages no more than one."""


def streamed(
    request: HttpRequest, name: str, content_type: str, pieces: Iterator[str]
) -> HttpResponseBase:
    """The file's response. No query may stay open from one piece to the next."""
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    if not isinstance(request, ASGIRequest):  # A program in this process wants the whole file.
        return HttpResponse(pieces, content_type=content_type, headers=headers)
    return StreamingHttpResponse(_in_turn(pieces), content_type=content_type, headers=headers)


async def _in_turn(pieces: Iterator[str]) -> AsyncIterator[str]:
    while True:
        async with _one_piece_at_a_time:
            piece = await sync_to_async(_next_piece)(pieces)
        if piece is None:
            return
        yield piece


def _next_piece(pieces: Iterator[str]) -> str | None:
    try:
        return next(pieces, None)
    finally:
        connection.close()  # A slow visitor must not keep one from the pool.
