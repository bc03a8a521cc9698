"""The paper's side-suit tables, computed exactly rather than by Monte Carlo."""

from functools import cache
from math import comb

from spades.cards import HAND_SIZE


def uncut_chance(cutters: int, held: int, trick: int, suit_length: int = 13) -> float:
    """The chance that each of `cutters` opponents can follow to this suit's `trick`-th trick.

    `held` is how many of the suit the bidder holds; `trick` counts from 1.
    """
    return _all_hold(cutters, trick, suit_length - held, 3 * HAND_SIZE)


@cache
def _all_hold(hands: int, at_least: int, in_suit: int, undealt: int) -> float:
    """The chance that each of `hands` hands is dealt `at_least` cards of the suit.

    The hands are dealt one at a time, and each one's share of the suit is hypergeometric.
    """
    if hands == 0:
        return 1.0
    return sum(
        comb(in_suit, dealt)
        * comb(undealt - in_suit, HAND_SIZE - dealt)
        / comb(undealt, HAND_SIZE)
        * _all_hold(hands - 1, at_least, in_suit - dealt, undealt - HAND_SIZE)
        for dealt in range(at_least, min(in_suit, HAND_SIZE) + 1)
        if undealt - in_suit >= HAND_SIZE - dealt
    )
