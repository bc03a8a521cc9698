"""Which goal a card gains, beside another card."""

from typing import NamedTuple

import numpy as np

from gameplay.bots.weighing import Trials
from gameplay.coach.aims import COVER, MAKE, OWN_NIL, SET, THEIR_NIL
from gameplay.coach.facts import Facts
from spades.scoring import score_with
from spades.seats import SEATS, Seat

BAGS, THEIR_BAGS, TRICKS = COUNTS = "bags", "their-bags", "tricks"
"""These goals are counted in tricks, and the others are met or not."""
_LEAST_CHANCE, _LEAST_TRICKS = 0.02, 0.08
_STANDARD_ERRORS = 3
_LEAST_PART = 0.5
"""A goal is not named if it gains less than this share of what another gains."""
_LEAST_PRICE = 0.05


class Goal(NamedTuple):
    kind: str
    seat: Seat
    """Whose nil, bid or bags it is about."""


def chances_at_stake(facts: Facts) -> list[Goal]:
    """The nils and the bids that are not yet settled."""
    nils = {facts.seat: OWN_NIL, facts.partner: COVER}
    return [
        *(Goal(nils.get(seat, THEIR_NIL), seat) for seat in SEATS if facts.is_on_nil(seat)),
        *([Goal(MAKE, facts.seat)] if facts.is_open(facts.seat) else []),
        *(Goal(SET, seat) for seat in facts.other_sides if facts.is_open(seat)),
    ]


def outcome(facts: Facts, goal: Goal, tricks: np.ndarray) -> np.ndarray:
    """How well each ending meets the goal. The last axis of `tricks` is the seat."""
    if goal.kind in (OWN_NIL, COVER, THEIR_NIL):
        return np.asarray((tricks[..., goal.seat] > 0) == (goal.kind == THEIR_NIL), float)
    seats = list(facts.side_of(goal.seat))
    if goal.kind == TRICKS:
        return np.asarray(tricks[..., seats].sum(axis=-1), float)
    endings = tricks.reshape(-1, len(SEATS)).astype(int)
    _, firsts, which = np.unique(
        endings[:, seats] @ [16, 1][: len(seats)], return_index=True, return_inverse=True
    )
    scores = [
        score_with(facts.plain_board, goal.seat, tuple(endings[one].tolist())) for one in firsts
    ]
    if goal.kind in (MAKE, SET):
        values = [int((one.tricks >= one.contract) == (goal.kind == MAKE)) for one in scores]
    else:
        values = [one.new_bags * (-1 if goal.kind == BAGS else 1) for one in scores]
    return np.array(values, float)[which].reshape(tricks.shape[:-1])


class Gains:
    """What one card gains over another for each goal, deal by deal."""

    def __init__(
        self, facts: Facts, trials: Trials, places: tuple[int, int], *, is_exact: bool
    ) -> None:
        """`places` are those of the two cards in the trials."""
        self._facts, self._shares, self._is_exact = facts, trials.shares, is_exact
        self._tricks = trials.tricks[:, places]
        self.in_win_chance = trials.win_chances[:, places] @ np.array([1.0, -1.0])
        self._by_goal: dict[Goal, np.ndarray] = {}

    def of(self, goal: Goal) -> np.ndarray:
        if goal not in self._by_goal:
            self._by_goal[goal] = outcome(self._facts, goal, self._tricks) @ np.array([1.0, -1.0])
        return self._by_goal[goal]

    def mean(self, goal: Goal) -> float:
        return float(self._shares @ self.of(goal))

    def is_clear(self, goal: Goal, sign: int = 1) -> bool:
        """Whether the goal gains by more than the noise, or with a `sign` of -1, loses."""
        error = 0.0 if self._is_exact else self.of(goal).std() / np.sqrt(len(self._shares))
        least = _LEAST_TRICKS if goal.kind in COUNTS else _LEAST_CHANCE
        return bool(sign * self.mean(goal) >= max(least, _STANDARD_ERRORS * error))

    def main_goal(self) -> Goal | None:
        """The goal that brings most of the card's lead in win chance, if one clearly does."""
        if self._shares @ self.in_win_chance <= 0:
            return None
        facts = self._facts
        chances, counts = chances_at_stake(facts), [Goal(TRICKS, facts.seat)]
        if facts.has_bidding:
            counts = [Goal(BAGS, facts.seat), *(Goal(THEIR_BAGS, at) for at in facts.other_sides)]
        parts = self._parts(chances, counts)
        brought = {goal: parts[goal] for goal in chances if self.mean(goal) > 0}
        if count := self._clear_count(counts):
            brought[count] = sum(parts[goal] for goal in counts)
        least = _LEAST_PART * max(brought.values(), default=0)
        named = [
            one for one, part in brought.items() if part > max(least, 0) and self.is_clear(one)
        ]
        best, make = max(named, key=brought.__getitem__, default=None), Goal(MAKE, facts.seat)
        # The same trick often serves both, and a player looks to their own bid first.
        return make if best and best.kind == SET and make in named else best

    def price(self) -> Goal | None:
        """The nil or the bid of our own side that the card clearly puts at more risk, if any."""
        ours = (one for one in chances_at_stake(self._facts) if one.kind in (MAKE, COVER, OWN_NIL))
        lost = [one for one in ours if self.is_clear(one, -1)]
        worst = min(lost, key=self.mean, default=None)
        return worst if worst and self.mean(worst) <= -_LEAST_PRICE else None

    def _parts(self, chances: list[Goal], counts: list[Goal]) -> dict[Goal, float]:
        """Share the lead out among the goals, by a regression of the win chance on them.

        A bid or a nil moves the bags too, so those count only on deals where nothing else differs.
        """
        are_alike = ~np.any([self.of(goal) for goal in chances], axis=0)
        columns = [*map(self.of, chances), *(self.of(goal) * are_alike for goal in counts)]
        gains, roots = np.stack(columns, axis=1), np.sqrt(self._shares)
        worths = np.linalg.lstsq(gains * roots[:, None], self.in_win_chance * roots, rcond=1e-6)[0]
        parts = worths * (self._shares @ gains)
        return dict(zip([*chances, *counts], parts.tolist(), strict=True))

    def _clear_count(self, counts: list[Goal]) -> Goal | None:
        """One bag less for us is often one more for them, so name the side that is nearer ten."""
        facts, rules = self._facts, self._facts.rules
        do_bags_cost = facts.has_bidding and (rules.bag_penalty or rules.overtrick_points < 0)
        if do_bags_cost and (clear := list(filter(self.is_clear, counts))):
            return max(clear, key=lambda goal: facts.bag_count(goal.seat))
        tricks = Goal(TRICKS, facts.seat)
        do_tricks_score = rules.overtrick_points > 0 or not facts.has_bidding
        return tricks if do_tricks_score and self.is_clear(tricks) else None
