"""Who can take a side in a match that is played one position at a time."""

import threading
from typing import Protocol

from gameplay.arena.outside import Program
from gameplay.bots.bot import Bot
from spades.board import BLIND_NIL, NIL
from spades.chance import Dice
from spades.errors import MalformedError, SpadesError
from spades.notation import read_bid, read_card
from spades.round import Round

OUTSIDE_PREFIX = "cmd:"
DEFAULT_TIMEOUT = 30.0


class Entrant(Protocol):
    def move(self, played: Round, dice: Dice) -> Round:
        """Make the next bid or play, from the position of the seat in turn."""


class BotEntrant:
    def __init__(self, bot: Bot) -> None:
        self._bot = bot

    def move(self, played: Round, dice: Dice) -> Round:
        if not played.is_bidding:
            return played.play(self._bot.play(played.position(), dice).card)
        if self._bot.blind_nil(played.position(blind=True)):
            return played.bid(BLIND_NIL)
        return played.bid(self._bot.bid(played.position(), dice).call.bid)


class OutsideEntrant:
    """Starts a copy of the program for each thread that asks it to move."""

    def __init__(self, command: str, timeout: float = DEFAULT_TIMEOUT) -> None:
        self._command, self._timeout = command, timeout
        self._programs: dict[int, Program] = {}
        self._stopped = False

    def move(self, played: Round, dice: Dice) -> Round:  # noqa: ARG002
        program = self._program()
        if played.is_offered_blind_nil(played.turn) and _bids_blind(program, played):
            return played.bid(BLIND_NIL)
        answer, wanted = program.ask(played.position()), "bid" if played.is_bidding else "card"
        if wanted not in answer:
            raise program.fault(f"answered without a {wanted}")
        try:
            return _apply(played, answer[wanted])
        except SpadesError as error:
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


def _bids_blind(program: Program, played: Round) -> bool:
    answer = program.ask(played.position(blind=True))
    if answer.get("bid") != "blind" and answer.get("look") is not True:
        raise program.fault('answered neither {"bid": "blind"} nor {"look": true}')
    return answer.get("bid") == "blind"


def _apply(played: Round, move: object) -> Round:
    if not played.is_bidding:
        return played.play(read_card(str(move), played.rules.pack))
    if (bid := read_bid(move)) == BLIND_NIL:
        raise MalformedError(f"a seat that has seen its cards may bid {NIL}, but not blind nil")
    return played.bid(bid)


def read_entrant(name: str, timeout: float = DEFAULT_TIMEOUT) -> Bot | OutsideEntrant:
    """A bot's partner is another of itself, so BIS uses its conventions."""
    if name.strip().lower().startswith(OUTSIDE_PREFIX):
        return OutsideEntrant(name.strip()[len(OUTSIDE_PREFIX) :], timeout)
    return Bot(name, conventions=True)
