"""The chance of taking a first trick to which everyone plays their lowest club."""

from spades.bits import count, lowest
from spades.board import View
from spades.cards import CLUBS, above, below, whole
from spades.compiled import jitable, not_inlined

_WAYS_TO_CHOOSE = (1, 3, 3, 1)
"""How many ways there are to choose 0, 1, 2 and 3 of the other seats."""


@not_inlined
def chance_of_opening_trick(view: View) -> float:
    """The hand takes it unless another seat has clubs, and all of them above the hand's lowest.

    Each unseen club is taken to lie with any of the three seats alike.
    """
    held = view.hand & whole(CLUBS)
    if not held:
        return 0.0
    out = view.board.rules.deck & ~view.hand
    lower, higher = count(out & below(lowest(held))), count(out & above(lowest(held)))
    chance = 0.0
    for seats in range(4):
        all_win = _chance_all_lack(seats, lower) * _chance_all_hold(seats, higher)
        chance += (-1) ** seats * _WAYS_TO_CHOOSE[seats] * all_win
    return max(chance, 0.0)


@jitable
def _chance_all_lack(seats: int, cards: int) -> float:
    return float(((3 - seats) / 3) ** cards)


@jitable
def _chance_all_hold(seats: int, cards: int) -> float:
    """The chance that each of so many seats has at least one of so many cards."""
    chance, ways = 0.0, 1.0
    for lacking in range(seats + 1):
        chance += (-1) ** lacking * ways * _chance_all_lack(lacking, cards)
        ways *= (seats - lacking) / (lacking + 1)
    return chance
