"""Finding positions that have one clearly best move.

A quick look rules most positions out. The coach must then choose the move, and two deep searches,
on seeds of their own, must each find it well ahead of every other.
"""

import hashlib
import json
from collections import Counter
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from bidding.curves.model import shipped_model
from gameplay.bots.bot import Bot, level_bot
from gameplay.coach.aims import goals_in_reach
from gameplay.coach.deep_search import search_bids, search_cards
from gameplay.coach.facts import Facts
from gameplay.coach.moves import before_move, legal_moves, write_move
from gameplay.coach.verdicts import CardVerdict, coach_with, thorough_expert, verdict_of
from gameplay.puzzles.themes import BID
from spades.board import BLIND_NIL
from spades.formats import write_position
from spades.position import Position
from spades.round import Round
from spades.rules import Rules
from spades.seats import SEATS, SOUTH
from spades.standing import Standing

LEAST_GAIN = 0.03
"""The win chance by which the answer must beat every other move."""
STANDARD_ERRORS = 3
DEEP_SEEDS = (1, 2)
DIFFICULTIES = range(3)
_SAMPLES_OF_A_QUICK_LOOK = 100
_RIVAL_BIDS = 3
_CLOSE_BID = 0.06
_LEAST_CARDS_HELD = 3

Wanted = Callable[[str, int], bool]
"""Says whether a puzzle of this theme and difficulty is worth a deep search."""


@dataclass(frozen=True)
class Found:
    """A puzzle, in the form that is shipped and stored."""

    position: dict[str, Any]
    theme: str
    difficulty: int
    """A point for each of Casual and Strong that gets it wrong.

    Both bid alike, so a bid has its second point if the next best is close.
    """
    answers: list[str]
    costs: dict[str, float]
    chances: dict[str, float]

    @property
    def key(self) -> str:
        return key_for(json.dumps(self.position, sort_keys=True))


def key_for(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:12]


@cache
def _quick_expert() -> Bot:
    return thorough_expert(_SAMPLES_OF_A_QUICK_LOOK)


def suits_puzzles(rules: Rules) -> bool:
    """Whether these are the usual rules, but for the game's length. Others need explaining."""
    return rules.model_copy(update={"goal": Rules().goal, "floor": Rules().floor}) == Rules()


def puzzle_in(played: Round, seed: int, is_wanted: Wanted = lambda *_: True) -> Found | None:
    """One puzzle from a finished round, if it has any. More would give each other's cards away."""
    if any(bid >= BLIND_NIL for bid in played.bids):
        return None
    for index in np.random.default_rng(seed).permutation(len(played.bids) + len(played.plays)):
        position = _from_south(before_move(played, int(index))[0].position())
        if found := (_bid_puzzle if position.is_bidding else _card_puzzle)(position, is_wanted):
            return found
    return None


def bid_puzzle_in(played: Round, seed: int, shunned: Collection[str]) -> Found | None:
    """A puzzle from a round's bidding, if it has one whose answer is none of those `shunned`."""
    if any(bid >= BLIND_NIL for bid in played.bids):
        return None
    indexes = np.random.default_rng(seed).permutation(len(played.bids)).tolist()
    positions = (_from_south(before_move(played, index)[0].position()) for index in indexes)
    return next(
        filter(None, (_bid_puzzle(one, lambda *_: True, shunned) for one in positions)), None
    )


def too_common(answers: Collection[str]) -> set[str]:
    """The answers to the bidding puzzles of which one more would solve over a third of them."""
    return {one for one, times in Counter(answers).items() if 3 * (times + 1) > len(answers) + 1}


def _from_south(position: Position) -> Position:
    """The same position with the table turned, so that the solver sits South."""
    steps, standing = SOUTH - position.seat, position.standing
    order = -1 if steps % 2 else 1
    return replace(
        position,
        seat=SOUTH,
        dealer=(position.dealer + steps) % len(SEATS),
        standing=Standing(standing.scores[::order], standing.bags[::order], standing.rounds_played),
    )


def _card_puzzle(position: Position, is_wanted: Wanted) -> Found | None:
    if position.legal_cards.bit_count() < 2 or position.held.bit_count() < _LEAST_CARDS_HELD:
        return None
    quick = verdict_of(_quick_expert(), position)
    answers = list(filter(quick.is_equal, legal_moves(position)))
    theme = clear_theme(quick, standard_errors=0)
    if theme is None:
        return None
    difficulty = sum(
        level_bot(level).play(position).card not in answers for level in ("casual", "strong")
    )
    # A coin would solve half of those that have two choices, so they must fool a bot.
    if (len(quick.others) == 1 and not difficulty) or not is_wanted(theme, difficulty):
        return None
    coachs = coach_with(shipped_model()).weigh_cards(position)
    if coachs.card not in answers or clear_theme(coachs) != theme:
        return None
    if coachs.plan is None or coachs.plan.goal.kind != theme:
        return None
    for seed in DEEP_SEEDS:
        deep = search_cards(position, seed)
        if deep.card not in answers or clear_theme(deep) != theme:
            return None
    chance_of = goals_in_reach(Facts(position))[theme]
    faces = {card: write_move(position, card) for card in legal_moves(position)}
    return Found(
        write_position(position),
        theme,
        difficulty,
        [faces[card] for card in sorted(answers, key=lambda card: card != coachs.card)],
        {face: round(deep.cost(card), 3) for card, face in faces.items() if card not in answers},
        {face: round(abs(float(chance_of(deep.outcome(card)))), 2) for card, face in faces.items()},
    )


def clear_theme(verdict: CardVerdict, standard_errors: float = STANDARD_ERRORS) -> str | None:
    """The goal that the verdict's card serves best, or None unless that card is clearly best."""
    gains = [verdict.outcome(verdict.card).gain_over(one) for one in verdict.others]
    if not gains or not _are_clear(gains, standard_errors):
        return None
    aim = verdict.aim
    return aim.goal if aim else None


def _are_clear(gains: Collection[tuple[float, float]], standard_errors: float) -> bool:
    return all(mean >= max(LEAST_GAIN, standard_errors * error) for mean, error in gains)


def _bid_puzzle(
    position: Position, is_wanted: Wanted, shunned: Collection[str] = ()
) -> Found | None:
    if not any(is_wanted(BID, difficulty) for difficulty in DIFFICULTIES):
        return None
    verdict = coach_with(shipped_model()).weigh_bids(position)
    answer = verdict.advice.bid
    costs = {bid: verdict.cost(bid) for bid in position.legal_bids if bid != answer}
    if str(answer) in shunned or not costs or min(costs.values()) < LEAST_GAIN:
        return None
    fools_strong = level_bot("strong").bid(position).call.bid != answer
    difficulty = int(fools_strong) + int(min(costs.values()) < _CLOSE_BID)
    if not is_wanted(BID, difficulty):
        return None
    rivals = sorted(costs, key=costs.__getitem__)[:_RIVAL_BIDS]
    for seed in DEEP_SEEDS:
        trials = search_bids(position, [answer, *rivals], seed)
        if not trials or not _are_clear(
            [trials.gain(answer, one) for one in rivals], STANDARD_ERRORS
        ):
            return None
        costs |= {bid: trials.gain(answer, bid)[0] for bid in rivals}
    written = {str(bid): round(cost, 3) for bid, cost in costs.items()}
    return Found(write_position(position), BID, difficulty, [str(answer)], written, {})
