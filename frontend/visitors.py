"""Who is asking. Looking around stores nothing; a visitor becomes a guest by sitting down."""

from django.contrib.auth import login
from django.http import HttpRequest

from frontend.throttle import NEW_GUESTS
from gameplay.models import Player
from gameplay.players.identity import show_new_name


def known_player(request: HttpRequest) -> Player | None:
    return request.user if isinstance(request.user, Player) else None


def signed_in(request: HttpRequest) -> Player:
    """In a view under `login_required`."""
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
