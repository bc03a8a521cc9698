"""Health, readiness and metrics."""

import asyncio
import contextvars
import logging
from collections.abc import Awaitable, Callable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache as once
from hmac import compare_digest
from inspect import iscoroutinefunction
from typing import Any, Generic, TypeVar, get_args

from asgiref.sync import async_to_sync
from django.conf import settings
from django.contrib.sessions.models import Session
from django.core.cache import cache
from django.db import Error as DatabaseError
from django.db import connection
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils import timezone
from django.utils.decorators import sync_and_async_middleware
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest

from gameplay.flywheel.night_metrics import NightMetrics
from gameplay.models import Player, ReadinessCheck, Table
from gameplay.system import metrics, outages
from gameplay.tables.deadlines import Wait
from gameplay.tables.refusals import ErrorCode
from gameplay.turns.governor import BUDGETS, governor
from spadesweb.processes.helpers import HELPERS, PAGES

logger = logging.getLogger(__name__)

PageView = Callable[[HttpRequest], HttpResponse]
_Probe = Callable[[HttpRequest], Awaitable[HttpResponse]]

_Answer = TypeVar("_Answer")

_SECONDS_TO_ANSWER = 3
_SECONDS_BETWEEN_CHECKS = 0.5
_LABELS = {
    metrics.REFUSALS: get_args(ErrorCode),
    metrics.GAMES: ("started", "finished", "abandoned"),
    metrics.DEADLINES: [wait.name.lower() for wait in Wait],
    metrics.FAILURES: ("database", "redis", "mail", "bots", "process", "events"),
    metrics.EXPERT_MOVES: BUDGETS,
}


@once
def start_monitoring() -> "asyncio.Task[None]":
    """Start every counter at zero, and return the task that notices when the database is back.

    A series that first appears at one shows no increase, so an alert would miss its first event.
    """
    for counter, labels in _LABELS.items():
        for label in labels:
            counter.labels(label)
    metrics.EXPERT_BUDGET.set_function(lambda: governor.budget)
    return asyncio.create_task(_end_database_outages(), context=contextvars.Context())


async def _end_database_outages() -> None:
    """An outage is over once the check behind /readyz passes, so the log agrees with that page."""
    while True:
        await outages.DATABASE.wait_until(is_on=True)
        if await _DATABASE.answer():
            outages.DATABASE.end()
        await asyncio.sleep(_SECONDS_BETWEEN_CHECKS)


@sync_and_async_middleware
def probes(get_response: Any) -> Any:
    """Middleware, since a monitor asks each process by its address, and without HTTPS.

    In a server it is asynchronous. Otherwise every request would hold a thread that waits for the
    event loop, and the server could not stop until that thread did.
    """

    async def in_server(request: HttpRequest) -> Any:
        return await (_probe_for(request.path) or get_response)(request)

    def in_thread(request: HttpRequest) -> Any:
        probe = _probe_for(request.path)
        return async_to_sync(probe)(request) if probe else get_response(request)

    return in_server if iscoroutinefunction(get_response) else in_thread


def is_probe(path: str) -> bool:
    return _probe_for(path) is not None


def _probe_for(path: str) -> _Probe | None:
    views = {"/healthz": _health, "/readyz": _readiness, "/metrics": _metrics}
    return views.get(path.rstrip("/"))


async def _health(_request: HttpRequest) -> HttpResponse:
    return JsonResponse({"alive": True})


class _Check(Generic[_Answer]):
    """Runs on a thread of its own, one at a time, however many monitors ask."""

    def __init__(self, ask: Callable[[], _Answer]) -> None:
        self._ask = ask
        self._thread = ThreadPoolExecutor(1, "readiness")
        self._latest: Future[_Answer] | None = None

    async def answer(self) -> _Answer | None:
        """The check's result, or None if it takes too long."""
        if self._latest is None or self._latest.done():
            self._latest = self._thread.submit(self._ask)
        result = asyncio.wrap_future(self._latest)
        await asyncio.wait([result], timeout=_SECONDS_TO_ANSWER)
        return result.result() if result.done() else None


def _metrics_of_nights() -> bytes:
    if outages.DATABASE.is_on:
        return b""
    try:
        return generate_latest(NightMetrics())
    except DatabaseError as error:
        outages.DATABASE.begin(error)
        return b""
    finally:
        connection.close()


def _database_takes_writes() -> bool:
    try:
        # These find no row, but every page and every move needs them to be allowed.
        Session.objects.filter(pk="").exists()
        Player.objects.filter(pk=0).exists()
        Table.objects.filter(pk="").update(version=0)
        check = ReadinessCheck(pk=1, checked_at=timezone.now())
        ReadinessCheck.objects.bulk_create(
            [check], update_conflicts=True, update_fields=["checked_at"], unique_fields=["id"]
        )
    except DatabaseError as error:
        outages.DATABASE.begin(error)
        return False
    finally:
        connection.close()
    return True


def _redis_takes_writes() -> bool:
    cache.set("ready", 1)
    return not outages.REDIS.is_on


_DATABASE, _REDIS = _Check(_database_takes_writes), _Check(_redis_takes_writes)
_NIGHTS = _Check(_metrics_of_nights)


async def _readiness(_request: HttpRequest) -> HttpResponse:
    checks = {"database": _DATABASE} | ({"redis": _REDIS} if settings.REDIS_URL else {})
    asked = {name: asyncio.create_task(check.answer()) for name, check in checks.items()}
    are_pages_stuck = PAGES.is_in_use and not await PAGES.is_answering(_SECONDS_TO_ANSWER)
    parts = {name: bool(await answer) for name, answer in asked.items()}
    if are_pages_stuck:
        parts["pages"] = False
    logger.debug("Readiness: %s", parts)
    return JsonResponse(parts, status=200 if all(parts.values()) else 503)


async def _metrics(request: HttpRequest) -> HttpResponse:
    if settings.METRICS_TOKEN:
        given = request.headers.get("Authorization", "").encode()
        allowed = compare_digest(given, f"Bearer {settings.METRICS_TOKEN}".encode())
    else:
        is_local = request.META["REMOTE_ADDR"] in ("127.0.0.1", "::1")
        allowed = is_local and "X-Forwarded-For" not in request.headers
    if not allowed:
        why = "Send SPADES_METRICS_TOKEN as a bearer token.\n"
        return HttpResponse(why, content_type="text/plain", status=403)
    await asyncio.gather(*(helper.collect_counts() for helper in HELPERS if helper.is_in_use))
    nights = await _NIGHTS.answer() or b""
    return HttpResponse(generate_latest() + nights, content_type=CONTENT_TYPE_LATEST)
