"""Find the player behind a request. A visitor is stored as a guest only on coming to a table."""

from django.contrib.auth import login
from django.http import HttpRequest

from frontend.errors.throttle import NEW_GUESTS
from gameplay.accounts.identity import show_new_name
from gameplay.models import Player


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
