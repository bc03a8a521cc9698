"""A card's plan, from a comparison of the imagined deals after it and after another card."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import inf

import numpy as np

from gameplay.bots.weighing import Trials, Weighing
from gameplay.coach.aims import COVER, OWN_NIL, THEIR_NIL
from gameplay.coach.facts import Facts
from gameplay.coach.plans.goals import BAGS, THEIR_BAGS, Gains, Goal, chances_at_stake
from gameplay.coach.plans.lies import Lie, lie_that_gains, lies_that_bear_on
from gameplay.coach.plans.lines import Line
from gameplay.coach.plans.nil_steps import breaking_nil, covering, saving_own_nil
from gameplay.coach.plans.steps import WHOLE_PLANS, Choice, Later, Now, Step
from gameplay.coach.plans.trick_steps import losing_tricks, winning_tricks
from spades.cards import Card

_STEPS_FOR: dict[str, Callable[[Choice, Line, Line], Iterator[Step]]] = {
    OWN_NIL: saving_own_nil,
    COVER: covering,
    THEIR_NIL: breaking_nil,
    BAGS: losing_tricks,
    THEIR_BAGS: losing_tricks,
}
_DEALS_READ = 60
_LEAST_SHARES = 0.45, 0.3
"""A step is named if it happens on the first share of the deals that gain, or failing any such
step, on the second."""


@dataclass(frozen=True)
class Plan:
    card: Card
    instead_of: Card
    goal: Goal
    gain: float
    """How much more often the goal is met, or for bags and tricks, by how many."""
    lie: Lie | None
    steps: tuple[Step, ...]
    """What happens in this trick, and then what happens later. Either may be missing."""
    price: Goal | None
    """A goal of our own side that the card does worse for."""
    deal: int
    """The place in the trials of a deal on which all of this happens."""


def plan_for(
    facts: Facts, weighing: Weighing, card: Card, other: Card, kind: str | None = None
) -> Plan | None:
    """Why the card beats the other, or None if the search shows no clear reason.

    With a `kind` of goal, it tells how the card serves that one.
    """
    results = weighing.result_of(card), weighing.result_of(other)
    if (trials := weighing.trials) is None or results[0] is results[1]:
        return None
    places = weighing.results.index(results[0]), weighing.results.index(results[1])
    is_exact = results[0].deals == inf
    gains = Gains(facts, trials, places, is_exact=is_exact)
    if kind:
        goals = (one for one in chances_at_stake(facts) if one.kind == kind)
        goal = next(filter(gains.is_clear, goals), None)
    else:
        goal = gains.main_goal()
    if goal is None:
        return None
    choice = Choice(facts, goal, card, results[0].equals, other, results[1].equals)
    by_deal = _steps_by_deal(choice, trials, places, gains.of(goal))
    steps = _usual_steps(by_deal, trials.shares)
    lies = lies_that_bear_on(choice, steps)
    lie = lie_that_gains(lies, trials, gains.of(goal), is_exact=is_exact)

    def is_typical(deal: int) -> tuple[int, bool, float]:
        has_lie = lie is not None and bool(lie.is_in(trials.hands[deal]))
        return len(by_deal[deal] & set(steps)), has_lie, float(trials.shares[deal])

    typical = max(by_deal, key=is_typical)
    return Plan(card, other, goal, gains.mean(goal), lie, steps, gains.price(), typical)


def _steps_by_deal(
    choice: Choice, trials: Trials, places: tuple[int, int], gains: np.ndarray
) -> dict[int, set[Step]]:
    gaining = np.flatnonzero(gains > 0)
    if len(gaining) > _DEALS_READ:
        shuffled = np.random.default_rng(0).permutation(gaining)
        gaining = shuffled[np.argsort(-trials.shares[shuffled], kind="stable")[:_DEALS_READ]]
    steps_in = _STEPS_FOR.get(choice.goal.kind, winning_tricks)

    def line(deal: int, which: int) -> Line:
        plays = trials.plays[deal, places[which]].tolist()
        return Line(
            choice.facts, starting_with(plays, choice.facts, (choice.card, choice.other)[which])
        )

    return {deal: set(steps_in(choice, line(deal, 0), line(deal, 1))) for deal in gaining.tolist()}


def starting_with(plays: list[Card], facts: Facts, card: Card) -> list[Card]:
    """A line of the trials, with this card in place of the one in sequence that was weighed."""
    weighed = plays[int(facts.board.plays_made)]
    return [{weighed: card, card: weighed}.get(one, one) for one in plays]


def _usual_steps(by_deal: dict[int, set[Step]], shares: np.ndarray) -> tuple[Step, ...]:
    often, total = defaultdict[Step, float](float), shares[list(by_deal)].sum()
    for deal, steps in by_deal.items():
        for step in steps:
            often[step] += shares[deal] / total

    def rank(step: Step) -> tuple[int, bool, bool, float, str]:
        return step.what.value, step.card is None, step.suit is None, -often[step], repr(step)

    for least in _LEAST_SHARES:
        if usual := sorted((step for step, share in often.items() if share >= least), key=rank):
            now = [step for step in usual if isinstance(step.what, Now)][:1]
            later = [step for step in usual if isinstance(step.what, Later)][:1]
            return tuple(now if now and now[0].what in WHOLE_PLANS else now + later)
    return ()
