"""Who can take a side in a match that is played one position at a time."""

import random
import threading
from functools import cache
from typing import Any, Protocol

from gameplay.arena.outside import Program
from gameplay.bots.bot import Bot
from gameplay.turns.python import Agent, after_turn
from spades.board import BLIND_NIL, BLIND_SIX, NIL, Bid
from spades.cards import Card, Cards
from spades.chance import Dice
from spades.errors import IllegalMoveError, MalformedError
from spades.imagining import imagine_round
from spades.notation import read_bid, read_card, read_card_set
from spades.position import Position
from spades.round import Round

OUTSIDE_PREFIX = "cmd:"
DEFAULT_TIMEOUT = 30.0


class Entrant(Protocol):
    def move(self, played: Round, dice: Dice) -> Round:
        """Make the next move, from the position of the seat in turn."""


class BotEntrant:
    def __init__(self, bot: Agent) -> None:
        self._bot = bot

    def move(self, played: Round, dice: Dice) -> Round:
        return after_turn(self._bot, played, dice)


class OutsideEntrant:
    """Starts a copy of the program for each thread that asks it to move."""

    def __init__(self, command: str, timeout: float = DEFAULT_TIMEOUT) -> None:
        self._command, self._timeout = command, timeout
        self._programs: dict[int, Program] = {}
        self._stopped = False

    def move(self, played: Round, dice: Dice) -> Round:  # noqa: ARG002
        program = self._program()
        try:
            return after_turn(_AsPlayer(program), played)
        except (IllegalMoveError, MalformedError) as error:
            raise program.fault(f"made an illegal move: {error}") from None

    def ask(self, position: Position) -> dict[str, Any]:
        """The program's whole answer to the position."""
        return self._program().ask(position)

    def _program(self) -> Program:
        thread = threading.get_ident()
        if thread not in self._programs:
            self._programs[thread] = Program(self._command, self._timeout)
        if self._stopped:
            self._programs[thread].kill()
        return self._programs[thread]

    def stop(self) -> None:
        """Make every move, waiting or to come, fail at once."""
        self._stopped = True
        for program in list(self._programs.values()):
            program.kill()

    def close(self) -> None:
        """Call this once no thread is moving."""
        while self._programs:
            self._programs.popitem()[1].close()
        self._stopped = False


class _AsPlayer:
    """Puts a bot's questions of one turn to an outside program, which sees each position once."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self._ask = cache(program.ask)

    def blind_nil(self, position: Position) -> bool:
        return self._blind_bid(position) == BLIND_NIL

    def blind_six(self, position: Position) -> bool:
        bid = self._blind_bid(position)
        if bid == BLIND_NIL and not position.rules.blind_nil:
            raise IllegalMoveError("these rules have no blind nil")
        return bid == BLIND_SIX

    def _blind_bid(self, position: Position) -> Bid | None:
        answer = self._ask(position)
        if answer.get("bid") == "blind six" and position.is_offered_blind_six:
            return BLIND_SIX
        if answer.get("bid") != "blind" and answer.get("look") is not True:
            raise self._program.fault('answered neither {"bid": "blind"} nor {"look": true}')
        return BLIND_NIL if answer.get("bid") == "blind" else None

    def misdeal(self, position: Position) -> bool:
        return self._ask(position).get("misdeal") is True

    def pass_cards(self, position: Position) -> Cards:
        return read_card_set(str(self._ask_for("pass", position)), position.rules.pack)

    def bid(self, position: Position) -> Bid:
        return read_bid(self._ask_for("bid", position))

    def play(self, position: Position) -> Card:
        return read_card(str(self._ask_for("card", position)), position.rules.pack)

    def _ask_for(self, wanted: str, position: Position) -> object:
        answer = self._ask(position)
        if wanted not in answer:
            raise self._program.fault(f"answered without a {wanted}")
        return answer[wanted]


class _ShownImaginedHands:
    """Lets someone else's `Entrant`, which expects a whole round, move without seeing the cards."""

    def __init__(self, entrant: Entrant) -> None:
        self._entrant = entrant

    def blind_nil(self, position: Position, dice: Any = None) -> bool:
        return self._moved(position, dice).bid_of(position.seat) == BLIND_NIL

    def blind_six(self, position: Position, dice: Any = None) -> bool:
        return self._moved(position, dice).bid_of(position.seat) == BLIND_SIX

    def misdeal(self, position: Position, dice: Any = None) -> bool:
        return self._moved(position, dice).hands[position.seat] != position.hand

    def pass_cards(self, position: Position, dice: Any = None) -> Cards:
        return self._moved(position, dice).passes[-1].cards

    def bid(self, position: Position, dice: Any = None) -> Bid:
        bid = self._moved(position, dice).bids[-1]
        return NIL if bid == BLIND_NIL else bid  # By now it has seen its cards.

    def play(self, position: Position, dice: Any = None) -> Card:
        return self._moved(position, dice).plays[-1]

    def _moved(self, position: Position, dice: Dice) -> Round:
        chance = random.Random(f"{position.hand} {position.bids} {position.plays}")  # noqa: S311
        return self._entrant.move(imagine_round(position, chance), dice)


def as_entrant(side: Any) -> Entrant:
    """Wrap a side of a match so that it moves on what its own seat knows, and on nothing else."""
    if type(side) in (BotEntrant, OutsideEntrant):
        entrant: Entrant = side
        return entrant
    if not isinstance(side, type):
        if hasattr(side, "bid") and hasattr(side, "play"):
            return BotEntrant(side)
        if hasattr(side, "move"):
            return BotEntrant(_ShownImaginedHands(side))
    raise MalformedError(
        f"a side is a Bot, or an object with bid(position) and play(position); not {side!r:.60}"
    )


def read_entrant(name: str, timeout: float = DEFAULT_TIMEOUT) -> Bot | OutsideEntrant:
    """The bot or outside program of that name. A bot partners itself, so it uses conventions."""
    if name.strip().lower().startswith(OUTSIDE_PREFIX):
        return OutsideEntrant(name.strip()[len(OUTSIDE_PREFIX) :], timeout)
    return Bot(name, conventions=True)
