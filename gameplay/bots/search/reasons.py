"""Why one card beat another, in a player's words. Every figure is from the search itself."""

from gameplay.bots.search.contest import Candidate
from spades.board import NIL, Board, contract, nils
from spades.notation import show_card
from spades.rules import NIL_POINTS, TRICK_POINTS
from spades.seats import other, side_of

_TRICK_WORTH = 5
"""In points, beside a contract's or a nil's. It only orders the reasons."""


def why_better(board: Board, better: Candidate, worse: Candidate) -> str:
    """Names the outcome on which the difference is worth most points."""
    us = side_of(board.turn)
    our_nils, their_nils = max(nils(board, us), 1), max(nils(board, other(us)), 1)
    whose = "Your" if board.bids[board.turn] == NIL else "Partner's"

    def chances(one: Candidate) -> tuple[float, ...]:
        return (
            1 - one.nils_lost / one.weight / our_nils,
            one.their_nils_lost / one.weight / their_nils,
            one.made / one.weight,
            1 - one.they_made / one.weight,
        )

    outcomes = (
        (f"{whose} nil is made", 2 * NIL_POINTS),
        ("Their nil fails", 2 * NIL_POINTS),
        ("Your side makes its bid", 2 * TRICK_POINTS * contract(board, us)),
        ("They fall short of their bid", 2 * TRICK_POINTS * contract(board, other(us))),
    )
    rival = f"the {show_card(worse.card)}"
    reasons = [
        (stake * (high - low), f"{what} more often: {high:.0%}, against {low:.0%} with {rival}.")
        for (what, stake), high, low in zip(outcomes, chances(better), chances(worse), strict=True)
        if round(100 * high) > round(100 * low)
    ]
    extra = better.tricks / better.weight - worse.tricks / worse.weight
    if round(extra, 1):
        tricks = f"{abs(extra):.1f} {'more' if extra > 0 else 'fewer'} tricks than with {rival}"
        bags = "." if extra > 0 else ", which spares you bags or gives them some."
        reasons.append((_TRICK_WORTH * abs(extra), f"On average your side takes {tricks}{bags}"))
    return max(reasons, default=(0, f"It wins the game a little more often than {rival}."))[1]
