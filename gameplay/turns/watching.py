"""Sharpening the description of a player with a finished round."""

from functools import cache

from gameplay.bots.bot import Bot
from gameplay.bots.descriptions.model import Description, describe
from gameplay.bots.descriptions.watching import watch
from spades import checks
from spades.board import PLAYS
from spades.compiled import copy_of
from spades.errors import IllegalMoveError
from spades.round import Round
from spades.seats import Seat


def after_watching(
    player: str | Description, played: Round, seat: Seat, claimed_at: int | None = None
) -> Description:
    """The description of the player who held this seat, once the round has been added to it.

    `claimed_at` is how many cards had been played when the rest were claimed.
    """
    if not checks.instance(played, Round, "a round").is_over:
        raise IllegalMoveError("only a finished round can be watched")
    watched, chosen = copy_of(describe(player).watched), PLAYS if claimed_at is None else claimed_at
    watch(watcher().packed(played.rules), played.board, checks.seat(seat), chosen, watched)
    return Description(watched)


@cache
def watcher() -> Bot:
    """It has the shipped curves, so a description keeps its meaning when the live ones move."""
    return Bot("expert")
