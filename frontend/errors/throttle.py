"""Limit how often a visitor may do something. Servers share the counts through Redis."""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from math import ceil

from django.conf import settings
from django.http import HttpRequest
from django_ratelimit.core import get_usage

from gameplay.text.names import name_key

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class WayOut:
    """What a visitor can do instead of waiting, and the page for it."""

    advice: str
    button: str
    route: str


class TooOftenError(Exception):
    def __init__(self, what: str, seconds: int, way_out: "WayOut | None" = None) -> None:
        wait = f"Too many {what}. Try again in {max(ceil(seconds / 60), 1)} min."
        super().__init__(f"{wait} {way_out.advice}" if way_out else wait)
        self.seconds = seconds
        self.way_out = way_out


@dataclass(frozen=True)
class Throttle:
    limit: str
    what: str
    period: str = "h"
    key: str | Callable[[str, HttpRequest], str] = "ip"
    """This says whose requests are counted together, in the form of django-ratelimit's `key`."""
    way_out: WayOut | None = None

    def spend(self, request: HttpRequest) -> None:
        if usage := self._usage(request, increment=True):
            self._refuse_beyond(usage, usage["limit"])

    def check(self, request: HttpRequest) -> None:
        """Raise TooOftenError if the limit has been reached, without counting this request."""
        if usage := self._usage(request, increment=False):
            self._refuse_beyond(usage, usage["limit"] - 1)

    def _refuse_beyond(self, usage: dict[str, int], most: int) -> None:
        if usage["count"] > most:
            logger.debug("The limit %s has been reached", self.limit)
            raise TooOftenError(self.what, usage["time_left"], self.way_out)

    def _usage(self, request: HttpRequest, *, increment: bool) -> dict[str, int] | None:
        rate = f"{settings.LIMITS[self.limit]}/{self.period}"
        usage: dict[str, int] | None = get_usage(
            request, self.limit, key=self.key, rate=rate, increment=increment
        )
        return usage


NEW_GUESTS = Throttle(
    "new_guests_per_hour",
    "new guests from your network",
    way_out=WayOut("With an account you can play now.", "Make an account", "sign-up"),
)
NEW_TABLES = Throttle(
    "new_tables_per_hour",
    "new tables",
    key="user",
    way_out=WayOut("You can still resume a game, or join someone's table.", "Lobby", "lobby"),
)
FLAGS = Throttle("flags_per_hour", "flags", key="user")
FLAGS_FROM_A_NETWORK = Throttle("flags_per_address", "flags from your network")
PUZZLES = Throttle("puzzles_per_hour", "answers to puzzles", key="user")
ADVICE = Throttle("advice_per_hour", "hands for the adviser from your network")
POSITIONS = Throttle("positions_per_hour", "positions to analyse from your network")
DOWNLOADS = Throttle("downloads_per_hour", "downloads", key="user")
FRIEND_REQUESTS = Throttle(
    "friend_requests_per_hour", "friend requests and requests to join", key="user"
)
INVITATIONS = Throttle("invitations_per_hour", "invitations and challenges", key="user")
MESSAGES = Throttle("messages_per_minute", "messages", "m", key="user")
REPORTS = Throttle("reports_per_hour", "reports", key="user")
NEW_EVENTS = Throttle("new_events_per_hour", "new clubs and events", key="user")
SIGN_UPS = Throttle(
    "sign_ups_per_hour",
    "sign-ups from your network",
    way_out=WayOut(
        "You can play as a guest now, and keep those games when you sign up.", "Play", "home"
    ),
)
_OPEN_THE_LINK = WayOut(
    "A link that you already asked for still works, unless you have signed in since, so look in"
    " your spam folder too.",
    "Sign in",
    "sign-in",
)
RESET_MAILS = Throttle(
    "reset_mails_per_hour", "password resets from your network", way_out=_OPEN_THE_LINK
)
RESET_MAILS_TO_ONE_EMAIL = Throttle(
    "reset_mails_per_email",
    "password resets for that email",
    key=lambda _, request: name_key(request.POST.get("email", "").strip()),
    way_out=_OPEN_THE_LINK,
)
