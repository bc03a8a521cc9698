"""What pages do and say while the site is crowded, or the database or Redis is unavailable."""

import asyncio
import sys
import time
from collections import Counter, defaultdict
from inspect import iscoroutinefunction
from typing import Any

from asgiref.sync import sync_to_async
from django.conf import settings
from django.db import InterfaceError, InternalError, OperationalError, connection
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.urls import Resolver404, resolve
from django.utils.decorators import sync_and_async_middleware
from django.views import defaults

from gameplay.system import metrics, outages

DATABASE_FAILURES = (OperationalError, InterfaceError, InternalError)
"""These mean that the database cannot be used. A read-only PostgreSQL raises InternalError."""
_AT_ONCE_A_ROUTE = 3


def outage_notice(_request: HttpRequest) -> dict[str, str]:
    """Give templates the notice that pages show at the top while Redis is down."""
    return {"outage_notice": outages.WITHOUT_REDIS if outages.REDIS.is_on else ""}


def without_database() -> HttpResponse:
    """Return the 503 page that says that the database is unavailable.

    It is rendered without the request, since loading the request's user needs the database.
    """
    page = render_to_string("frontend/errors/unavailable.html")
    return HttpResponse(page, status=503, headers={"Retry-After": "10"})


def server_error(request: HttpRequest) -> HttpResponse:
    """Answer an uncaught error, with the 503 page if it came from the database.

    A failure to save the session arrives here, because it happens after the view has returned.
    """
    if isinstance(error := sys.exception(), DATABASE_FAILURES):
        outages.DATABASE.begin(error)
        return without_database()
    return defaults.server_error(request)


def _too_busy() -> HttpResponse:
    page = render_to_string("frontend/errors/busy.html")
    return HttpResponse(page, status=503, headers={"Retry-After": "10"})


@sync_and_async_middleware
def pages_in_turn(get_response: Any) -> Any:
    """Limit how many pages are served at once, and queue the other requests.

    Otherwise they would wait for a pooled database connection, and that wait soon times out. One
    route gets only some of the turns, so that a crowd on it holds up no other.
    """
    if not iscoroutinefunction(get_response):
        return get_response
    turns = asyncio.Semaphore(settings.PAGES_AT_ONCE)
    turns_of = defaultdict[str, asyncio.Semaphore](lambda: asyncio.Semaphore(_AT_ONCE_A_ROUTE))
    waiting = Counter[str]()

    async def in_turn(request: HttpRequest) -> Any:
        queued_at, route = time.monotonic(), _route_of(request)
        if waiting[route] >= settings.LIMITS["requests_waiting"]:
            metrics.REFUSALS.labels("limit").inc()
            return _too_busy()
        waiting[route] += 1
        try:
            async with turns_of[route], turns:
                is_hopeless = outages.DATABASE.has_held_up(queued_at)
                return without_database() if is_hopeless else await serve(request)
        finally:
            waiting[route] -= 1

    async def serve(request: HttpRequest) -> Any:
        try:
            return await get_response(request)
        finally:
            # This also waits for the view of a visitor who has left, which still runs.
            await sync_to_async(_give_back_connection)()

    return in_turn


def _route_of(request: HttpRequest) -> str:
    try:
        return resolve(request.path_info).route
    except Resolver404:
        return "none"


def _give_back_connection() -> None:
    if not connection.in_atomic_block:
        connection.close()
