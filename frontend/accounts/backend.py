import threading
from typing import Any

from django.contrib.auth.backends import ModelBackend
from django.http import HttpRequest

from frontend.accounts.known_browsers import is_known_browser
from frontend.throttle import Throttle, WayOut
from gameplay.models import Player
from gameplay.names import name_key

_RESET = WayOut(
    "Or reset your password, which lets you in at once.", "Reset your password", "ask-for-reset"
)
_BY_ADDRESS = Throttle(
    "wrong_passwords_per_address", "wrong passwords from your network", "15m", way_out=_RESET
)
_LOCKS = [threading.Lock() for _ in range(64)]


class ThrottledBackend(ModelBackend):
    """Checks every password, the admin's too. A name may be typed in any case."""

    def authenticate(
        self,
        request: HttpRequest | None,
        username: str | None = None,
        password: str | None = None,
        **_options: Any,
    ) -> Player | None:
        name = username or ""
        if request is None:
            return super().authenticate(request, name, password)

        throttles = _throttles(request, name)
        # One guess at a time, or a burst would all be checked before the first was counted.
        with _LOCKS[hash(name_key(name)) % len(_LOCKS)]:
            for throttle in throttles:
                throttle.check(request)
            player = super().authenticate(request, name, password)
            if player is None:
                for throttle in throttles:
                    throttle.spend(request)
        return player


def _throttles(request: HttpRequest, name: str) -> list[Throttle]:
    """A browser that has been signed in to the account has a count apart from everyone else's."""
    account = Player.objects.named(name)
    if account is None:
        return [_BY_ADDRESS, _by_account(f"nobody {name_key(name)}")]
    # Counted by the password, so that a new one starts afresh.
    secret = account.get_session_auth_hash()
    if is_known_browser(request, account):
        return [_by_account(f"known {secret}")]
    return [_BY_ADDRESS, _by_account(f"unknown {secret}")]


def _by_account(key: str) -> Throttle:
    return Throttle("wrong_passwords_per_account", "wrong passwords", "15m", lambda *_: key, _RESET)
