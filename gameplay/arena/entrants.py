"""Who can take a side in a match that is played one position at a time."""

import random
import threading
from typing import Any, Protocol

from gameplay.arena.outside import Program
from gameplay.bots.bot import Bot
from gameplay.turns.python import Player, after_turn
from spades.board import BLIND_NIL, NIL, Bid
from spades.cards import Card
from spades.chance import Dice
from spades.errors import IllegalMoveError, MalformedError
from spades.imagining import imagine_round
from spades.notation import read_bid, read_card
from spades.position import Position
from spades.round import Round

OUTSIDE_PREFIX = "cmd:"
DEFAULT_TIMEOUT = 30.0


class Entrant(Protocol):
    def move(self, played: Round, dice: Dice) -> Round:
        """Make the next bid or play, from the position of the seat in turn."""


class BotEntrant:
    def __init__(self, bot: Player) -> None:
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
    """Puts a bot's three questions to an outside program."""

    def __init__(self, program: Program) -> None:
        self._program = program

    def blind_nil(self, position: Position) -> bool:
        answer = self._program.ask(position)
        if answer.get("bid") != "blind" and answer.get("look") is not True:
            raise self._program.fault('answered neither {"bid": "blind"} nor {"look": true}')
        return answer.get("bid") == "blind"

    def bid(self, position: Position) -> Bid:
        return read_bid(self._ask_for("bid", position))

    def play(self, position: Position) -> Card:
        return read_card(str(self._ask_for("card", position)), position.rules.pack)

    def _ask_for(self, wanted: str, position: Position) -> object:
        answer = self._program.ask(position)
        if wanted not in answer:
            raise self._program.fault(f"answered without a {wanted}")
        return answer[wanted]


class _ShownImaginedHands:
    """Lets someone else's `Entrant`, which expects a whole round, move without seeing the cards."""

    def __init__(self, entrant: Entrant) -> None:
        self._entrant = entrant

    def blind_nil(self, position: Position, dice: Any = None) -> bool:
        return self._moved(position, dice).bids[-1] == BLIND_NIL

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
