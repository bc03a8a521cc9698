"""What a card is played for: the goals that are still at stake in a round."""

from collections.abc import Callable
from typing import NamedTuple

from gameplay.bots.weighing import CardResult
from gameplay.coach.facts import Facts
from spades.board import bid_nil
from spades.cards import Card
from spades.seats import SEATS

COVER, OWN_NIL, THEIR_NIL, MAKE, SET = "cover", "own-nil", "their-nil", "make", "set"
LEAST_GOAL_GAIN = 0.12
"""A card is played for a goal if it meets that goal this much more often than any other card."""


class Aim(NamedTuple):
    goal: str
    instead_of: Card
    """A legal card that does worse for the goal."""


def goals_in_reach(facts: Facts) -> dict[str, Callable[[CardResult], float]]:
    """The goals that are still at stake, each with how to read its chance from a card's result."""
    nilers = [seat for seat in SEATS if bid_nil(facts.board, seat)]
    ours = [seat for seat in nilers if seat not in facts.opponents]
    theirs = [seat for seat in nilers if seat in facts.opponents]
    goals: dict[str, Callable[[CardResult], float]] = {}
    if len(ours) == 1 and facts.is_on_nil(ours[0]):
        goals[OWN_NIL if ours == [facts.seat] else COVER] = lambda one: 1 - one.nils_lost
    if len(theirs) == 1 and facts.is_on_nil(theirs[0]):
        goals[THEIR_NIL] = lambda one: one.their_nils_lost
    if facts.is_open(facts.seat):
        goals[MAKE] = lambda one: one.made
    if facts.is_open(facts.rival):
        goals[SET] = lambda one: 1 - one.they_made
    return goals


def aim_of(facts: Facts, best: CardResult, others: list[CardResult]) -> Aim | None:
    """The goal in which the best card leads the others most, if it clearly leads in any."""
    goals = goals_in_reach(facts) if others else {}
    leads = {goal: chance(best) - max(map(chance, others)) for goal, chance in goals.items()}
    goal = max(leads, key=leads.__getitem__, default=None)
    if goal is None or leads[goal] < LEAST_GOAL_GAIN:
        return None
    return Aim(goal, int(min(others, key=goals[goal]).card))
