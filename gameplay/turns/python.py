"""A bot's turn, for any bot that Python can call. `compiled` has the same for whole games."""

from dataclasses import dataclass
from functools import cache, lru_cache
from inspect import signature
from typing import Any, Protocol

from bidding.decision import Call, Decision, Why
from gameplay.bots.bot import Bot, Passed, Play
from spades.board import BLIND_NIL, BLIND_SIX, NO_BID, Bid
from spades.cards import Card, Cards
from spades.chance import Dice
from spades.dealing import hands_dealt_again
from spades.errors import IllegalMoveError
from spades.phases import Phase
from spades.position import Position
from spades.round import Round


class Player(Protocol):
    """A `Bot`, or anything else that bids and plays.

    It may also have `blind_nil(position)`, `blind_six(position)` and `misdeal(position)`, and
    answer true to bid or ask for one, and `pass_cards(position)`, without which it passes as Strong
    does. Any of the methods is given the game's dice if it has a parameter named `dice`.
    """

    def bid(self, position: Position, /) -> Bid | Decision: ...

    def play(self, position: Position, /) -> Card | Play: ...


@dataclass(frozen=True)
class TurnTaken:
    move: Bid | Card | Cards
    """The bid, the cards passed or the card. The round has yet to check it."""
    answer: Any
    """What the bot said: a `Bot` gives a Call for a blind bid, else a Decision, Passed or Play."""
    is_misdeal: bool = False
    """Whether it asks for a new deal, in place of any move."""


def take_turn(
    bot: Player, played: Round, dice: Dice | None = None, *, has_looked: bool = False
) -> TurnTaken:
    """Ask the bot for the move of the seat in turn, showing it that seat's position alone.

    Where a blind bid is on offer it is first asked without its cards, unless it `has_looked`.
    """
    if played.phase == Phase.OVER:
        raise IllegalMoveError("the round is over")
    if played.phase == Phase.PASSING:
        passed = _ask(getattr(bot, "pass_cards", _strong().pass_cards), played.position(), dice)
        return TurnTaken(passed.cards if isinstance(passed, Passed) else passed, passed)
    if played.is_bidding and (blind := _blind_bid(bot, played, dice, has_looked=has_looked)):
        return blind
    if played.may_ask_misdeal(played.turn) and _ask_if_it_has(
        bot, "misdeal", played.position(), dice
    ):
        return TurnTaken(NO_BID, Call(NO_BID, Why.MISDEAL), is_misdeal=True)
    if played.phase == Phase.PLAYING:
        play = _ask(bot.play, played.position(), dice)
        return TurnTaken(play.card if isinstance(play, Play) else play, play)

    decision = _ask(bot.bid, played.position(), dice)
    bid = decision.call.bid if isinstance(decision, Decision) else decision
    if bid == BLIND_NIL:
        raise IllegalMoveError("a seat that has seen its cards may bid 0, but not blind nil")
    if bid == BLIND_SIX:
        raise IllegalMoveError("a seat that has seen its cards may not bid blind six")
    return TurnTaken(bid, decision)


def _blind_bid(
    bot: Player, played: Round, dice: Dice | None, *, has_looked: bool
) -> TurnTaken | None:
    if played.legal_bids == [BLIND_SIX]:
        return TurnTaken(BLIND_SIX, Call(BLIND_SIX, Why.PARTNERS_BLIND_SIX))
    offers = (
        (BLIND_SIX, "blind_six", played.is_offered_blind_six(played.turn)),
        (BLIND_NIL, "blind_nil", played.is_offered_blind_nil(played.turn)),
    )
    for bid, method, is_offered in () if has_looked else offers:
        if is_offered and (call := _ask_if_it_has(bot, method, played.position(blind=True), dice)):
            return TurnTaken(bid, call)
    return None


def after_turn(bot: Player, played: Round, dice: Dice | None = None) -> Round:
    """The round after the bot has moved for the seat in turn. Raises SpadesError if it may not.

    The deal that follows a misdeal depends only on the one before, so that seeded games repeat.
    """
    turn = take_turn(bot, played, dice)
    if turn.is_misdeal:
        return played.redeal(hands_dealt_again(played.hands, played.rules.pack.cards))
    return played.move(turn.move)


@cache
def _strong() -> Bot:
    return Bot("strong")


def _ask_if_it_has(bot: Player, name: str, position: Position, dice: Dice | None) -> Any:
    method = getattr(bot, name, None)
    return method and _ask(method, position, dice)


def _ask(method: Any, position: Position, dice: Dice | None) -> Any:
    wants_dice = _takes_dice(getattr(method, "__func__", method))
    return method(position, dice=dice) if wants_dice else method(position)


@lru_cache(maxsize=64)
def _takes_dice(function: Any) -> bool:
    return "dice" in signature(function).parameters
