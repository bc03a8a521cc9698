"""A bot's turn, for any bot that Python can call. `compiled` has the same for whole games."""

from dataclasses import dataclass
from functools import lru_cache
from inspect import signature
from typing import Any, Protocol

from bidding.decision import Decision
from gameplay.bots.bot import Play
from spades.board import BLIND_NIL, Bid
from spades.cards import Card
from spades.chance import Dice
from spades.errors import IllegalMoveError
from spades.phases import Phase
from spades.position import Position
from spades.round import Round


class Player(Protocol):
    """A `Bot`, or anything else that bids and plays.

    It may also have `blind_nil(position)`, and answer true to bid one. Any of the three methods
    is given the game's dice if it has a parameter named `dice`.
    """

    def bid(self, position: Position, /) -> Bid | Decision: ...

    def play(self, position: Position, /) -> Card | Play: ...


@dataclass(frozen=True)
class TurnTaken:
    move: Bid | Card
    """The bid or the card. The round has yet to check it."""
    answer: Any
    """What the bot said: a `Bot` gives a Call for a blind nil, else a Decision or a Play."""


def take_turn(
    bot: Player, played: Round, dice: Dice | None = None, *, has_looked: bool = False
) -> TurnTaken:
    """Ask the bot for the move of the seat in turn, showing it that seat's position alone.

    Where blind nil is on offer it is first asked without its cards, unless it `has_looked`.
    """
    if played.phase == Phase.OVER:
        raise IllegalMoveError("the round is over")
    if played.phase == Phase.PLAYING:
        play = _ask(bot.play, played.position(), dice)
        return TurnTaken(play.card if isinstance(play, Play) else play, play)

    is_offered = played.is_offered_blind_nil(played.turn) and not has_looked
    blind_nil = getattr(bot, "blind_nil", None)
    if is_offered and blind_nil and (call := _ask(blind_nil, played.position(blind=True), dice)):
        return TurnTaken(BLIND_NIL, call)
    decision = _ask(bot.bid, played.position(), dice)
    bid = decision.call.bid if isinstance(decision, Decision) else decision
    if bid == BLIND_NIL:
        raise IllegalMoveError("a seat that has seen its cards may bid 0, but not blind nil")
    return TurnTaken(bid, decision)


def after_turn(bot: Player, played: Round, dice: Dice | None = None) -> Round:
    """The round after the bot has moved for the seat in turn. Raises SpadesError if it may not."""
    return played.move(take_turn(bot, played, dice).move)


def _ask(method: Any, position: Position, dice: Dice | None) -> Any:
    wants_dice = _takes_dice(getattr(method, "__func__", method))
    return method(position, dice=dice) if wants_dice else method(position)


@lru_cache(maxsize=64)
def _takes_dice(function: Any) -> bool:
    return "dice" in signature(function).parameters
