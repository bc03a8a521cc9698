"""Why one card beat another, in a player's words. Every figure is from the search itself."""

from math import inf, sqrt

from gameplay.bots.goals import rival_of
from gameplay.bots.weighing import CardResult
from spades.board import Board, bid_nil, contract, has_bidding, is_solo, nils, opponents_nils
from spades.decks import Deck
from spades.notation import SEAT_NAMES, show_card
from spades.rules import TRICK_POINTS

_TRICK_WORTH = 2.5
"""A trick's worth in points, to compare with a contract or a nil. It only orders the reasons."""
_LEAST_CHANCE, _LEAST_TRICKS = 0.03, 0.4
"""Smaller differences than these would teach a player nothing."""


def why_better(
    board: Board, deck: Deck, better: CardResult, worse: CardResult, *, is_exact: bool = False
) -> str:
    """Say in a sentence why one card is better. See `clearest_difference`."""
    found = clearest_difference(board, deck, better, worse, is_exact=is_exact)
    return found or f"It wins the game more often than the {show_card(worse.card, deck)}."


def clearest_difference(
    board: Board, deck: Deck, better: CardResult, worse: CardResult, *, is_exact: bool = False
) -> str:
    """The outcome worth most points in which one card beats another by more than the noise.

    It is empty if there is none. With `is_exact`, the figures are taken to have no noise.
    """
    deals = inf if is_exact else min(better.deals, worse.deals)
    us, them = board.turn, rival_of(board, board.turn)
    solo = is_solo(board)
    our_nils, their_nils = max(nils(board, us), 1), max(opponents_nils(board, us), 1)
    whose = "Your" if bid_nil(board, us) else "Partner's"

    def chances(one: CardResult) -> tuple[float, ...]:
        return (
            1 - one.nils_lost / our_nils,
            one.their_nils_lost / their_nils,
            one.made,
            1 - one.they_made,
        )

    outcomes = (
        (f"{whose} nil is made", board.rules.nil_points),
        ("Their nil fails", board.rules.nil_points),
        (
            "You make your bid" if solo else "Your side makes its bid",
            TRICK_POINTS * contract(board, us),
        ),
        (
            f"{SEAT_NAMES[them]} falls short" if solo else "They fall short of their bid",
            TRICK_POINTS * contract(board, them),
        ),
    )
    rival = f"the {show_card(worse.card, deck)}"
    reasons = [
        (stake * (high - low), f"{what} more often: {high:.0%}, against {low:.0%} with {rival}.")
        for (what, stake), high, low in zip(outcomes, chances(better), chances(worse), strict=True)
        if high - low
        > max(_LEAST_CHANCE, 2 * sqrt(abs(high * (1 - high) + low * (1 - low)) / deals))
    ]
    extra = better.tricks - worse.tricks
    if abs(extra) > max(_LEAST_TRICKS, 2 / sqrt(deals)):
        tricks = f"{abs(extra):.1f} {'more' if extra > 0 else 'fewer'} tricks than with {rival}"
        bags = (
            ", which spares you bags or gives them some."
            if extra < 0 < board.rules.bag_penalty and has_bidding(board)
            else "."
        )
        take = "you take" if solo else "your side takes"
        reasons.append((_TRICK_WORTH * abs(extra), f"On average {take} {tricks}{bags}"))
    return max(reasons, default=(0, ""))[1]
