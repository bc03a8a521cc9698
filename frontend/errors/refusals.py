import logging

from django.core.handlers.exception import response_for_exception
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from frontend.accounts.keys import PersonGoneError
from frontend.errors.throttle import TooOftenError, WayOut
from frontend.errors.unavailable import DATABASE_FAILURES, without_database
from frontend.tables.leaving import ASK_FIRST, UnconfirmedError
from frontend.tables.own_tables import own_tables
from gameplay.system import metrics, outages
from gameplay.tables.opening import NoRoomError
from gameplay.tables.refusals import RefusedError

logger = logging.getLogger(__name__)

_ANOTHER_TABLE = WayOut("", "Find another table", "lobby")
_PERSON_GONE = "That person is no longer on the site."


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
        if isinstance(error, UnconfirmedError):
            context = {"own": error.table, "asked": _posted_fields(request, without=(ASK_FIRST,))}
            return render(request, "frontend/tables/give_up.html", context)
        if isinstance(error, RefusedError):
            return _page(request, error.code, as_sentence(error.message), _ANOTHER_TABLE)
        if isinstance(error, Http404) and is_from_script(request):
            why = _PERSON_GONE if isinstance(error, PersonGoneError) else "That is no longer here."
            return JsonResponse({"error": why}, status=404)
        if isinstance(error, PersonGoneError):
            return render(request, "404.html", {"why": _PERSON_GONE}, status=404)
        if isinstance(error, DATABASE_FAILURES):
            outages.DATABASE.begin(error)
            return without_database()
        # Django would do this on another thread, which takes a second connection from the pool.
        return response_for_exception(request, error)


def as_sentence(reason: object) -> str:
    text = str(reason)
    return f"{text[0].upper()}{text[1:]}."


def is_from_script(request: HttpRequest) -> bool:
    return request.headers.get("Accept") == "application/json"


def _page(request: HttpRequest, code: str, why: str, way_out: WayOut | None) -> HttpResponse:
    metrics.REFUSALS.labels(code).inc()
    status = {"limit": 429, "malformed": 400}.get(code, 409)
    if is_from_script(request):
        return JsonResponse({"error": why}, status=status)
    return render(
        request, "frontend/errors/refused.html", {"why": why, "way_out": way_out}, status=status
    )


def _no_room_page(request: HttpRequest) -> HttpResponse:
    """Offer to resume a table, or to leave one and send the same request again."""
    metrics.REFUSALS.labels("limit").inc()
    tables = [table for table in reversed(own_tables(request)) if not table.has_left]
    context = {
        "tables": tables,
        "asked": _posted_fields(request, without=("leave", ASK_FIRST)),
        "can_give_up": any(table.leaving_ends_game for table in tables),
        "can_leave": not all(table.leaving_ends_game for table in tables),
    }
    return render(request, "frontend/tables/no_room.html", context, status=429)


def _posted_fields(request: HttpRequest, without: tuple[str, ...]) -> list[tuple[str, object]]:
    """List the posted names and values, so that a page's form can send them again."""
    left_out = ("csrfmiddlewaretoken", *without)
    return [(name, value) for name, value in request.POST.items() if name not in left_out]
