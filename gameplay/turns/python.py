"""A bot's turn, for any bot that Python can call. `compiled` has the same for whole games."""

from dataclasses import dataclass
from functools import lru_cache
from inspect import signature
from typing import Any, Protocol

from bidding.decision import Call, Decision, Why
from gameplay.bots.bot import Passed, Play, level_bot
from spades.asking import Asking
from spades.board import BLIND_NIL, BLIND_SIX, NO_BID, Bid
from spades.cards import Card, Cards
from spades.chance import Dice
from spades.dealing import hands_dealt_again
from spades.errors import IllegalMoveError
from spades.position import Position
from spades.questions import Question
from spades.round import Round

_BLIND_BIDS = {
    Question.BLIND_SIX: (BLIND_SIX, "blind_six"),
    Question.BLIND_NIL: (BLIND_NIL, "blind_nil"),
}
"""For each blind question, its bid and the method that answers it."""


class Agent(Protocol):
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
    bot: Agent,
    played: Round,
    dice: Dice | None = None,
    *,
    has_looked: bool = False,
    may_redeal: bool = True,
) -> TurnTaken:
    """Ask the bot for the move of the seat in turn, showing it that seat's position alone.

    Where a blind bid is on offer it is first asked without its cards, unless it `has_looked`. It
    is asked whether it wants a new deal only if it `may_redeal`.
    """
    if played.is_over:
        raise IllegalMoveError("the round is over")
    if played.legal_bids == [BLIND_SIX]:
        return TurnTaken(BLIND_SIX, Call(BLIND_SIX, Why.PARTNERS_BLIND_SIX))
    for question in () if has_looked else Asking(played).questions(played.turn):
        if question in _BLIND_BIDS:
            bid, method = _BLIND_BIDS[question]
            if call := _ask_if_it_has(bot, method, played.position(blind=True), dice):
                return TurnTaken(bid, call)

    asked, position = Asking(played, looked=True).questions(played.turn), played.position()
    if may_redeal and Question.MISDEAL in asked and _ask_if_it_has(bot, "misdeal", position, dice):
        return TurnTaken(NO_BID, Call(NO_BID, Why.MISDEAL), is_misdeal=True)
    if Question.PASS in asked:
        passed = _ask(getattr(bot, "pass_cards", level_bot("strong").pass_cards), position, dice)
        return TurnTaken(passed.cards if isinstance(passed, Passed) else passed, passed)
    if Question.CARD in asked:
        play = _ask(bot.play, position, dice)
        return TurnTaken(play.card if isinstance(play, Play) else play, play)
    return _open_bid(bot, position, dice)


def _open_bid(bot: Agent, position: Position, dice: Dice | None) -> TurnTaken:
    decision = _ask(bot.bid, position, dice)
    bid = decision.call.bid if isinstance(decision, Decision) else decision
    if bid == BLIND_NIL:
        raise IllegalMoveError("a seat that has seen its cards may bid 0, but not blind nil")
    if bid == BLIND_SIX:
        raise IllegalMoveError("a seat that has seen its cards may not bid blind six")
    return TurnTaken(bid, decision)


def after_turn(bot: Agent, played: Round, dice: Dice | None = None) -> Round:
    """The round after the bot has moved for the seat in turn. Raises SpadesError if it may not.

    The deal that follows a misdeal depends only on the one before, so that seeded games repeat.
    """
    turn = take_turn(bot, played, dice)
    if turn.is_misdeal:
        return played.redeal(hands_dealt_again(played.hands, played.rules.pack.cards))
    return played.move(turn.move)


def _ask_if_it_has(bot: Agent, name: str, position: Position, dice: Dice | None) -> Any:
    method = getattr(bot, name, None)
    return method and _ask(method, position, dice)


def _ask(method: Any, position: Position, dice: Dice | None) -> Any:
    wants_dice = _takes_dice(getattr(method, "__func__", method))
    return method(position, dice=dice) if wants_dice else method(position)


@lru_cache(maxsize=64)
def _takes_dice(function: Any) -> bool:
    return "dice" in signature(function).parameters
