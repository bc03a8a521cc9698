"""Remember which accounts a browser has signed in to, so that no guesser can lock it out."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.crypto import salted_hmac

from gameplay.models import Player

_COOKIE = "spades_accounts"
_MOST_ACCOUNTS = 40
"""The cookie remembers this many accounts, since a school's computer has many users."""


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
    """Make the account's token for the cookie. It hides the name, and changes with the password."""
    return salted_hmac(_COOKIE, player.password, algorithm="sha256").hexdigest()[:24]
