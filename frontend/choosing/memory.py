"""The rules that a person chose last."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.http import HttpRequest
from pydantic import ValidationError

from frontend.visitors import known_player
from gameplay.models import Table
from spades.rules import Rules

_KEY = "last_rules"


def remember_rules(request: HttpRequest, rules: Rules) -> None:
    request.session[_KEY] = rules.written()


def last_rules(request: HttpRequest) -> Rules | None:
    """The rules last chosen in this browser, or else those of the player's latest game.

    None if there are none, or if what was stored is no longer a set of rules.
    """
    stored = request.session.get(_KEY) or _of_latest_game(request)
    try:
        return Rules.model_validate(stored)
    except ValidationError:
        return None


def _of_latest_game(request: HttpRequest) -> object:
    player = known_player(request)
    if player is None:
        return None
    # Nobody chooses the rules of a quick match.
    parts = player.parts.exclude(game__table__access=Table.Access.QUICK)
    return parts.order_by("-game_id").values_list("game__rules", flat=True).first()


@contextmanager
def keeping_rules(request: HttpRequest) -> Iterator[None]:
    """Carry the last rules across signing up or in, which empties a guest's session."""
    stored = request.session.get(_KEY)
    yield
    if stored:
        request.session[_KEY] = stored
