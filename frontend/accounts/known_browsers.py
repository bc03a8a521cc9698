"""Remembering which accounts a browser has signed in to, so that no guesser can lock it out."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.crypto import salted_hmac

from gameplay.models import Player

_COOKIE = "spades_accounts"
_MOST_ACCOUNTS = 40
"""A school's computer has many users."""


def is_known_browser(request: HttpRequest, player: Player) -> bool:
    return _token(player) in _tokens(request)


def remember_browser(request: HttpRequest, response: HttpResponse, player: Player) -> None:
    tokens = dict.fromkeys([_token(player), *_tokens(request)])
    response.set_cookie(
        _COOKIE,
        ".".join(list(tokens)[:_MOST_ACCOUNTS]),
        max_age=settings.SESSION_COOKIE_AGE,
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )


def _tokens(request: HttpRequest) -> list[str]:
    tokens = request.COOKIES.get(_COOKIE, "").split(".")
    return [token for token in tokens if token.isascii() and token.isalnum()]


def _token(player: Player) -> str:
    """It names nobody, and a new password makes it worthless."""
    return salted_hmac(_COOKIE, player.password, algorithm="sha256").hexdigest()[:24]
