import threading
from typing import Any

from django.conf import settings
from django.contrib.auth.backends import ModelBackend
from django.http import HttpRequest

from community.moderation.standing import account_formerly_named
from frontend.accounts.known_browsers import is_known_browser
from frontend.errors.throttle import Throttle, WayOut
from gameplay.models import Player
from gameplay.text.names import name_key

_LOCKS = [threading.Lock() for _ in range(64)]


class ThrottledBackend(ModelBackend):
    """Checks every password, the admin's too, and limits wrong guesses. Names ignore case."""

    def authenticate(
        self,
        request: HttpRequest | None,
        username: str | None = None,
        password: str | None = None,
        **_options: Any,
    ) -> Player | None:
        name = username or ""
        if not Player.objects.named(name) and (renamed := account_formerly_named(name)):
            name = renamed.username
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
    """Choose the limits that a guess at this name's password counts against.

    A browser that has signed in to the account before is counted apart from all others.
    """
    account = Player.objects.named(name)
    if account is None:
        return [_by_address(), _by_account(f"nobody {name_key(name)}")]
    # Counted by the password, so that a new one starts afresh.
    secret = account.get_session_auth_hash()
    if is_known_browser(request, account):
        return [_by_account(f"known {secret}")]
    return [_by_address(), _by_account(f"unknown {secret}")]


def _by_account(key: str) -> Throttle:
    return Throttle(
        "wrong_passwords_per_account", "wrong passwords", "15m", lambda *_: key, _reset()
    )


def _by_address() -> Throttle:
    what = "wrong passwords from your network"
    return Throttle("wrong_passwords_per_address", what, "15m", way_out=_reset())


def _reset() -> WayOut:
    """Offer a reset in the same words for every name, so that they reveal nothing of an account."""
    advice = (
        "If your account has an email, you can reset your password and sign in without waiting."
        if settings.SENDS_MAIL
        else "If your account has an email, you can ask to reset your password. This site sends"
        " no mail, so its admin has to pass the link on to you."
    )
    return WayOut(advice, "Reset your password", "ask-for-reset")
