"""What pages do and say while the database or Redis is unavailable."""

import asyncio
import sys
import time
from inspect import iscoroutinefunction
from typing import Any

from django.conf import settings
from django.db import InterfaceError, InternalError, OperationalError
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.decorators import sync_and_async_middleware
from django.views import defaults

from gameplay import outages

DATABASE_FAILURES = (OperationalError, InterfaceError, InternalError)
"""PostgreSQL raises the last of these when it has become read-only."""


def outage_notice(_request: HttpRequest) -> dict[str, str]:
    """The context processor behind the notice at the top of every page."""
    return {"outage_notice": outages.WITHOUT_REDIS if outages.REDIS.is_on else ""}


def without_database() -> HttpResponse:
    """The page that says so. It is made without the request, whose user is in the database."""
    page = render_to_string("frontend/unavailable.html")
    return HttpResponse(page, status=503, headers={"Retry-After": "10"})


def server_error(request: HttpRequest) -> HttpResponse:
    """Django's last resort, which also sees a failure to save the session."""
    if isinstance(error := sys.exception(), DATABASE_FAILURES):
        outages.DATABASE.begin(error)
        return without_database()
    return defaults.server_error(request)


@sync_and_async_middleware
def pages_in_turn(get_response: Any) -> Any:
    """Have a crowd's requests queue here, since a wait for a pooled connection soon times out."""
    if not iscoroutinefunction(get_response):
        return get_response
    turns = asyncio.Semaphore(settings.PAGES_AT_ONCE)

    async def in_turn(request: HttpRequest) -> Any:
        queued_at = time.monotonic()
        async with turns:
            if outages.DATABASE.has_held_up(queued_at):
                return without_database()
            return await get_response(request)

    return in_turn
