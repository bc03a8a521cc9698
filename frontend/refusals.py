import logging

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from frontend.own_tables import own_tables
from frontend.throttle import TooOftenError, WayOut
from frontend.unavailable import DATABASE_FAILURES, without_database
from gameplay import metrics, outages
from gameplay.tables.opening import NoRoomError
from gameplay.tables.refusals import RefusedError

logger = logging.getLogger(__name__)

_ANOTHER_TABLE = WayOut("", "Find another table", "lobby")


class RefusalPages(MiddlewareMixin):
    """Turns a refusal, from any view, into a page that says why."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, TooOftenError):
            logger.info("Throttled %s: %s", request.META["REMOTE_ADDR"], error)
            response = _page(request, "limit", str(error), error.way_out)
            response["Retry-After"] = error.seconds
            return response
        if isinstance(error, NoRoomError):
            return _no_room_page(request)
        if isinstance(error, RefusedError):
            return _page(request, error.code, as_sentence(error.message), _ANOTHER_TABLE)
        if isinstance(error, DATABASE_FAILURES):
            outages.DATABASE.begin(error)
            return without_database()
        return None


def as_sentence(reason: object) -> str:
    text = str(reason)
    return f"{text[0].upper()}{text[1:]}."


def _page(request: HttpRequest, code: str, why: str, way_out: WayOut | None) -> HttpResponse:
    metrics.REFUSALS.labels(code).inc()
    status = 429 if code == "limit" else 409
    return render(request, "frontend/refused.html", {"why": why, "way_out": way_out}, status=status)


def _no_room_page(request: HttpRequest) -> HttpResponse:
    """Offer to resume a table, or to leave one and send the same request again."""
    metrics.REFUSALS.labels("limit").inc()
    tables = [table for table in reversed(own_tables(request)) if not table.has_left]
    asked = [
        (name, value)
        for name, value in request.POST.items()
        if name not in ("csrfmiddlewaretoken", "leave")
    ]
    return render(request, "frontend/no_room.html", {"tables": tables, "asked": asked}, status=429)
