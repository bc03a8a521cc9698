"""Find the player behind a request. A visitor is stored as a guest only on coming to a table."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect

from frontend.errors.throttle import NEW_GUESTS
from gameplay.accounts.identity import show_new_name
from gameplay.models import Player

_View = Callable[..., HttpResponseBase]


def known_player(request: HttpRequest) -> Player | None:
    return request.user if isinstance(request.user, Player) else None


def signed_in(request: HttpRequest) -> Player:
    """Return the request's player. Call this only in a view that has `login_required`."""
    assert isinstance(request.user, Player)
    return request.user


def player_or_new_guest(request: HttpRequest, nickname: str = "") -> Player:
    player = known_player(request)
    if player is None:
        NEW_GUESTS.spend(request)
        player = Player.new_guest(nickname)
        login(request, player)
    elif player.is_guest and nickname not in ("", player.nickname):
        player.nickname = nickname
        player.save(update_fields=["nickname"])
        show_new_name(player)
    return player


def for_accounts(why: str) -> Callable[[_View], _View]:
    """Guard a view. A guest is told `why`, and sent to the page that makes an account."""

    def decorate(view: _View) -> _View:
        @login_required
        @wraps(view)
        def guarded(request: HttpRequest, *args: Any, **options: Any) -> HttpResponseBase:
            if signed_in(request).is_guest:
                messages.info(request, f"{why} Make an account first.")
                return redirect("sign-up")
            return view(request, *args, **options)

        return guarded

    return decorate
