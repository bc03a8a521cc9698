"""The search's budget and thresholds. benchmarks/expert.py measures what each part adds."""

from spades.compiled import Record

FULL_BUDGET = 400


class Settings(Record):
    samples: int
    """The budget: how many deals may be imagined for one decision."""
    swaps: int
    """Exchanges of hidden cards that are tried between one imagined deal and the next."""
    chain: int
    """How many deals to imagine before starting again from a random one.

    Swaps alone seldom reach a quite different reading of a hand.
    """
    settling: int
    """How many swaps to try after a fresh start, whose deal ignores the bids and cards played."""
    reads_bids: bool
    reads_cards: bool
    lies_a_sample: int
    """Every lie of the cards is tried once there are no more than this many times `samples`."""
    for_points: bool
    """Maximise the round's points, in place of the chance of winning."""
    least_gain: float
    """The least gain in win chance for which another card replaces the natural one.

    The gain must also exceed `sureness` standard errors.
    """
    sureness: float
    drop_at: float
    """How many standard errors behind the leader a card must be to get no more samples."""
    weighs_every_card: bool
    """For a review: even a forced card, and the hopeless ones, get all the samples."""


SETTINGS = {
    "samples": FULL_BUDGET,
    "swaps": 6,
    "chain": 25,
    "settling": 60,
    "reads_bids": True,
    "reads_cards": True,
    "lies_a_sample": 25,
    "for_points": False,
    "least_gain": 0.001,
    "sureness": 1.0,
    "drop_at": 2.5,
}
