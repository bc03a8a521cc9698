from enum import StrEnum


class Question(StrEnum):
    """What a seat can be asked, in the order in which one turn asks it."""

    BLIND_SIX = "blind six"
    BLIND_NIL = "blind nil"
    MISDEAL = "misdeal"
    COUNT = "count"
    """What the seat would bid, which its partner hears before bidding first."""
    BID = "bid"
    PASS = "pass"  # noqa: S105
    CARD = "card"
