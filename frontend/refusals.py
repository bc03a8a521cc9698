import logging

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from frontend.throttle import TooOftenError
from gameplay import metrics
from gameplay.tables.refusals import RefusedError

logger = logging.getLogger(__name__)


class RefusalPages(MiddlewareMixin):
    """Turns a refusal, from any view, into a page that says why."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, TooOftenError):
            logger.info("Throttled %s: %s", request.META["REMOTE_ADDR"], error)
            response = _page(request, "limit", str(error))
            response["Retry-After"] = error.seconds
            return response
        if isinstance(error, RefusedError):
            return _page(request, error.code, as_sentence(error.message))
        return None


def as_sentence(reason: object) -> str:
    text = str(reason)
    return f"{text[0].upper()}{text[1:]}."


def _page(request: HttpRequest, code: str, why: str) -> HttpResponse:
    metrics.REFUSALS.labels(code).inc()
    status = 429 if code == "limit" else 409
    return render(request, "frontend/refused.html", {"why": why}, status=status)
