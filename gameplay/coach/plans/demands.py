"""What the score demands of this round, whenever that is not simply to make the bid."""

from functools import cache
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from gameplay.coach.aims import MAKE
from gameplay.coach.facts import Facts
from gameplay.coach.plans.goals import (
    BAGS,
    THEIR_BAGS,
    TRICKS,
    Goal,
    chances_at_stake,
    outcome,
)
from spades.cards import HAND_SIZE
from spades.scoring import is_on_last_set, score_with, standing_with, winner_with
from spades.seats import NOBODY, SEATS, BySeat, Seat, side_of

_MOST_WAYS = 3


class Demand(NamedTuple):
    """The game is lost in this round unless one of these goals is met.

    Bags stand for the tenth, which the side must avoid or give.
    """

    goals: tuple[Goal, ...]
    tricks: int = 0
    """For the goal of more tricks, how many more the side must take."""


def demand_of(facts: Facts) -> Demand | None:
    """It is worked out from the rules, over every way in which the tricks left can be shared."""
    if not _may_end(facts):
        return None
    endings = _endings(facts)
    is_lost = np.array([_is_lost(facts, tuple(one)) for one in endings.tolist()])
    if is_lost.all() or not is_lost.any():
        return None
    met = {goal: outcome(facts, goal, endings) > 0 for goal in chances_at_stake(facts)}
    is_made = met.pop(Goal(MAKE, facts.seat), np.ones(len(endings), bool))
    if not (is_lost & is_made).any():
        return None
    for seat in facts.other_sides:
        met[Goal(THEIR_BAGS, seat)] = _is_fined(facts, seat, endings)
    ways = {
        goals: np.any([met[goal] for goal in goals], axis=0)
        for size in range(1, _MOST_WAYS + 1)
        for goals in combinations(met, size)
    }
    ways[(Goal(BAGS, facts.seat),)] = ~_is_fined(facts, facts.seat, endings)
    needed = [goals for goals, where in ways.items() if (where | is_lost).all() and not where.all()]
    if needed:
        return Demand(min(needed, key=lambda goals: ways[goals].sum()))
    return _more_tricks(facts, endings, is_lost)


def _is_fined(facts: Facts, seat: Seat, endings: np.ndarray) -> np.ndarray:
    return np.array(
        [score_with(facts.plain_board, seat, one).penalty > 0 for one in endings.tolist()]
    )


def _more_tricks(facts: Facts, endings: np.ndarray, is_lost: np.ndarray) -> Demand | None:
    goal = Goal(TRICKS, facts.seat)
    so_far = outcome(facts, goal, np.array(facts.board.tricks))
    needed = int(outcome(facts, goal, endings[~is_lost]).min() - so_far)
    return Demand((goal,), needed) if needed > max(facts.needs(facts.seat), 0) else None


def _may_end(facts: Facts) -> bool:
    board, rules = facts.plain_board, facts.rules
    is_last_set = any(is_on_last_set(board, seat) for seat in SEATS)
    if is_last_set or 0 < rules.round_limit <= board.rounds_played + 1:
        return True
    for seat in (facts.seat, *facts.other_sides):
        nils = sum(int(board.nil_stakes[at]) for at in facts.side_of(seat))
        most = int(board.if_made[seat]) + nils + HAND_SIZE * (1 if facts.has_bidding else 10)
        least = int(board.if_set[seat]) - nils - rules.bag_penalty
        least += HAND_SIZE * min(rules.overtrick_points, 0)
        if not rules.floor - least < board.scores[seat] < rules.goal - most:
            return True
    return False


def _endings(facts: Facts) -> np.ndarray:
    """Each seat's tricks at the end. Those that score alike are given once."""
    endings = np.array(facts.board.tricks) + _splits(facts.tricks_left)
    if facts.is_solo:
        return np.asarray(endings)
    nilers = [seat for seat in SEATS if facts.board.nil_stakes[seat]]
    scored = np.column_stack([endings[:, 0] + endings[:, 2], endings[:, nilers]])
    return np.asarray(endings[np.unique(scored, axis=0, return_index=True)[1]])


@cache
def _splits(tricks: int) -> np.ndarray:
    firsts = (one for one in product(range(tricks + 1), repeat=3) if sum(one) <= tricks)
    return np.array([(*one, tricks - sum(one)) for one in firsts])


def _is_lost(facts: Facts, tricks: BySeat) -> bool:
    scores, _ = standing_with(facts.plain_board, tricks)
    return winner_with(facts.plain_board, tricks, scores) not in (
        NOBODY,
        side_of(facts.rules, facts.seat),
    )
