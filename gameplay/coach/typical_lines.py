"""A typical line for the coach's card and for another, on one imagined deal."""

from dataclasses import dataclass

import numpy as np

from gameplay.coach.facts import Facts
from gameplay.coach.plans.plan import Plan, starting_with
from gameplay.coach.verdicts import CardVerdict
from spades.cards import Card
from spades.dealing import Hands
from spades.scoring import score_with
from spades.seats import Seat
from spades.tricks import each_trick


@dataclass(frozen=True)
class _TypicalLine:
    card: Card
    plays: list[Card]
    """All the round's cards, from its first."""
    takers: list[Seat]
    points: list[int]
    """What each side scores in the round."""


def typical_lines(
    verdict: CardVerdict, other: Card, plan: Plan | None
) -> tuple[Hands, list[_TypicalLine]]:
    """Each seat's cards from the first trick on, and a line for each of the two cards.

    The deal is one on which the plan works or, without one, on which the cards differ as usual.
    """
    position, trials = verdict.position, verdict.contest.trials
    assert trials is not None
    facts, cards = Facts(position), (verdict.card, other)
    places = [verdict.contest.results.index(verdict.outcome(card)) for card in cards]
    gains = trials.win_chances[:, places[0]] - trials.win_chances[:, places[1]]
    deal = (
        plan.deal if plan else np.lexsort((-trials.shares, abs(gains - trials.shares @ gains)))[0]
    )

    def line(card: Card, place: int) -> _TypicalLine:
        plays = starting_with(trials.plays[deal, place].tolist(), facts, card)
        tricks = each_trick(plays, position.dealer, facts.tricks[0].leader)
        taken = tuple(trials.tricks[deal, place].tolist())
        return _TypicalLine(
            card,
            plays,
            [trick.winner for trick in tricks if trick.winner is not None],
            [int(score_with(facts.board, side, taken).points) for side in range(facts.rules.sides)],
        )

    hands = tuple((trials.hands[deal] | np.array(facts.board.played_by)).tolist())
    return hands, list(map(line, cards, places))
