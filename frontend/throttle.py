"""How often a visitor may do something. Counted in the cache, which servers share by Redis."""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from math import ceil

from django.conf import settings
from django.http import HttpRequest
from django_ratelimit.core import get_usage
from redis import RedisError

logger = logging.getLogger(__name__)


class TooOftenError(Exception):
    def __init__(self, what: str, seconds: int) -> None:
        super().__init__(f"Too many {what}. Try again in {max(ceil(seconds / 60), 1)} min.")
        self.seconds = seconds


@dataclass(frozen=True)
class Throttle:
    limit: str
    what: str
    period: str = "h"
    key: str | Callable[[str, HttpRequest], str] = "ip"
    """As django-ratelimit reads it."""

    def spend(self, request: HttpRequest) -> None:
        if usage := self._usage(request, increment=True):
            self._refuse_beyond(usage, usage["limit"])

    def check(self, request: HttpRequest) -> None:
        """Refuse if nothing is left, but spend nothing."""
        if usage := self._usage(request, increment=False):
            self._refuse_beyond(usage, usage["limit"] - 1)

    def _refuse_beyond(self, usage: dict[str, int], most: int) -> None:
        if usage["count"] > most:
            raise TooOftenError(self.what, usage["time_left"])

    def _usage(self, request: HttpRequest, *, increment: bool) -> dict[str, int] | None:
        rate = f"{settings.LIMITS[self.limit]}/{self.period}"
        try:
            usage: dict[str, int] | None = get_usage(
                request, self.limit, key=self.key, rate=rate, increment=increment
            )
        except RedisError as error:
            logger.warning("Not throttling %s while Redis is away: %s", self.what, error)
            return None
        return usage


NEW_GUESTS = Throttle("new_guests_per_hour", "new guests from your network")
NEW_TABLES = Throttle("new_tables_per_hour", "new tables", key="user")
SIGN_UPS = Throttle("sign_ups_per_hour", "sign-ups from your network")
RESET_MAILS = Throttle("reset_mails_per_hour", "password resets from your network")
