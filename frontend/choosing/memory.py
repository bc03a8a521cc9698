"""The rules, the bots and the kind of game that a person chose last."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.http import HttpRequest
from pydantic import ValidationError

from frontend.accounts.visitors import known_player
from gameplay.models import Game, Table
from spades.rules import Rules

_KEY, _CHOICES_KEY = "last_rules", "last_choices"

FIRST_CHOICES = {"level": "casual", "partner": "expert", "kind": "hints"}
"""A first game is gentle."""


def remember_rules(request: HttpRequest, rules: Rules) -> None:
    request.session[_KEY] = rules.written()


def remember_choices(request: HttpRequest, choices: dict[str, str]) -> None:
    request.session[_CHOICES_KEY] = choices


def last_choices(request: HttpRequest) -> dict[str, str]:
    """The first page's last choices in this browser, or else those of the player's latest game."""
    if stored := request.session.get(_CHOICES_KEY):
        return dict(stored)
    game = _latest_game(request)
    if game is None:
        return FIRST_CHOICES
    kind = "rated" if game.is_rated else "hints"
    return {"level": game.level, "partner": game.partner_level or game.level, "kind": kind}


def last_rules(request: HttpRequest) -> Rules | None:
    """The rules last chosen in this browser, or else those of the player's latest game.

    None if there are none, or if what was stored is no longer a set of rules.
    """
    stored = request.session.get(_KEY) or getattr(_latest_game(request), "rules", None)
    try:
        return Rules.model_validate(stored)
    except ValidationError:
        return None


def _latest_game(request: HttpRequest) -> Game | None:
    player = known_player(request)
    if player is None:
        return None
    # Nobody chooses the rules of a quick match, or of a challenge that they are sent.
    parts = player.parts.exclude(game__at_table__access=Table.Access.QUICK).exclude(
        game__table_access=Table.Access.QUICK
    )
    part = (
        parts.exclude(game__source=Game.Source.REPLAYED)
        .select_related("game")
        .order_by("-game_id")
        .first()
    )
    return None if part is None else part.game


@contextmanager
def keeping_rules(request: HttpRequest) -> Iterator[None]:
    """Carry the last choices across signing up or in, which empties a guest's session."""
    stored = {key: request.session[key] for key in (_KEY, _CHOICES_KEY) if key in request.session}
    yield
    request.session.update(stored)
