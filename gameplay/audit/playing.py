"""Having a bot play beside a partner, and judging each of its decisions."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count

from gameplay.arena.entrants import OutsideEntrant
from gameplay.audit.judging import Finding, Judge
from gameplay.bots.bot import Bot
from gameplay.bots.descriptions.model import PERSON, describe
from gameplay.bots.descriptions.seating import Players
from gameplay.bots.names import read_bot
from gameplay.turns.python import after_turn
from gameplay.turns.watching import after_watching
from spades.board import BLIND_NIL, NIL
from spades.chance import seeded
from spades.dealing import shuffled_hands
from spades.position import Position
from spades.round import Round
from spades.rules import Rules
from spades.seats import NORTH, SOUTH
from spades.standing import Standing

PARTNERS = {"strong": "bis+net", "weak": "rb-tuned+wrp-low"}
_OPPONENTS = "strong"
_ROUNDS_A_GAME = 5
"""Games are short, so that last rounds are common."""


@dataclass
class Report:
    decisions: int = 0
    nils: int = 0
    findings: list[Finding] = field(default_factory=list)


@dataclass
class Audit:
    """North is audited. As at a table, it knows its opponents' level and learns its partner."""

    audited: Bot | OutsideEntrant
    plays_like: str
    """The quick bot that stands for it when deals are played out."""
    partner: str
    rules: Rules
    seed: int

    def __post_init__(self) -> None:
        opponent = Bot(_OPPONENTS)
        self._seats = Bot(self.plays_like), opponent, Bot(self.partner), opponent
        self._partner, self._dice = describe(PERSON), seeded(self.seed)
        self._deals = count(self.seed << 20)

    def run(self, rounds: int) -> Report:
        report, rules = Report(), self.rules.model_copy(update={"round_limit": _ROUNDS_A_GAME})
        played = None
        for number in range(rounds):
            hands = shuffled_hands(rules.pack.cards, next(self._deals))
            if played is None or played.standing_after.winner(rules) is not None:
                played = Round(
                    dealer=number % 4, hands=hands, standing=Standing.opening(rules), rules=rules
                )
            else:
                played = played.next_round(hands)
            played = self._play(played, report)
            self._partner = after_watching(self._partner, played, SOUTH)
        return report

    def _play(self, played: Round, report: Report) -> Round:
        players: Players = {"left": _OPPONENTS, "partner": self._partner, "right": _OPPONENTS}
        north = self.audited.knowing(players) if isinstance(self.audited, Bot) else self.audited
        judge = Judge(self._seats, players, self.seed)
        while not played.is_over:
            if played.turn != NORTH:
                played = after_turn(self._seats[played.turn], played, self._dice)
                continue
            before = played
            if isinstance(north, Bot):
                played = after_turn(north, played, self._dice)
            else:
                played = north.move(played, self._dice)
            if played.hands == before.hands and _has_choice(before.position()):
                report.decisions += 1
                report.findings += _judged(north, judge, before.position(), played, report)
        return played


def _has_choice(position: Position) -> bool:
    moves = len(position.legal_bids) + position.legal_cards.bit_count()
    return moves > 1 or position.cards_to_pass > 0


def _judged(
    north: Bot | OutsideEntrant, judge: Judge, position: Position, after: Round, report: Report
) -> Iterator[Finding]:
    if position.cards_to_pass:
        yield from judge.pass_cards(position, after.passes[-1].cards)
    elif not position.is_bidding:
        yield from judge.card(position, after.plays[-1])
    elif (bid := after.bids[-1]) < BLIND_NIL:
        is_nil = bid == NIL and position.rules.nil
        report.nils += is_nil
        yield from judge.bid(position, bid, _stated_chance(north, position) if is_nil else None)


def _stated_chance(north: Bot | OutsideEntrant, position: Position) -> float | None:
    if isinstance(north, Bot):
        return north.explain_bid(position).nil_probability
    stated = north.ask(position).get("nil_probability")
    return float(stated) if isinstance(stated, int | float) and 0 <= stated <= 1 else None


def stand_in_for(name: str) -> str:
    """The quick bot that plays most like this one."""
    parts = read_bot(name)
    return f"bis+{'net' if parts.kind.samples or parts.player == 'quick' else parts.player}"
