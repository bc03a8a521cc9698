"""The steps of a round."""

from enum import IntEnum


class Phase(IntEnum):
    """What a round is waiting for. `spades.board` moves it on, and everything else asks it."""

    BIDDING = 0
    PLAYING = 1
    OVER = 2
    PASSING = 3
    """Between the bidding and the play, where the rules let a nil exchange cards with partner."""
