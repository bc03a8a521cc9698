"""Health, readiness and metrics."""

import logging
from collections.abc import Callable
from hmac import compare_digest

from django.conf import settings
from django.core.cache import cache
from django.db import Error as DatabaseError
from django.http import HttpRequest, HttpResponse, JsonResponse
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest
from redis import RedisError

from gameplay.models import Table

logger = logging.getLogger(__name__)

View = Callable[[HttpRequest], HttpResponse]


def probes(get_response: View) -> View:
    """Middleware, since a monitor asks each process by its address, and without HTTPS."""
    views = {"/healthz": _health, "/readyz": _readiness, "/metrics": _metrics}
    return lambda request: views.get(request.path.rstrip("/"), get_response)(request)


def _health(_request: HttpRequest) -> HttpResponse:
    return JsonResponse({"alive": True})


def _readiness(_request: HttpRequest) -> HttpResponse:
    parts = {"database": _works(Table.objects.exists)}
    if settings.REDIS_URL:
        parts["redis"] = _works(lambda: cache.get("ready"))
    return JsonResponse(parts, status=200 if all(parts.values()) else 503)


def _works(ask: Callable[[], object]) -> bool:
    try:
        ask()
    except (DatabaseError, RedisError) as error:
        logger.warning("Not ready: %s", error)
        return False
    return True


def _metrics(request: HttpRequest) -> HttpResponse:
    if settings.METRICS_TOKEN:
        given = request.headers.get("Authorization", "").encode()
        allowed = compare_digest(given, f"Bearer {settings.METRICS_TOKEN}".encode())
    else:
        is_local = request.META["REMOTE_ADDR"] in ("127.0.0.1", "::1")
        allowed = is_local and "X-Forwarded-For" not in request.headers
    if not allowed:
        why = "Send SPADES_METRICS_TOKEN as a bearer token.\n"
        return HttpResponse(why, content_type="text/plain", status=403)
    return HttpResponse(generate_latest(), content_type=CONTENT_TYPE_LATEST)
