"""The search's budget and thresholds. benchmarks/expert.py measures what each part adds."""

from spades.cards import HAND_SIZE
from spades.compiled import Record

FULL_BUDGET = 400


class Settings(Record):
    samples: int
    """The budget: how many deals may be imagined for one decision, with SRP to play them out."""
    search_tricks: int
    """With more tricks left than this, the network's card is played with no search."""
    net_tricks: int
    """With no more tricks left than this, the network plays out the deals and reads the cards.

    Earlier in a round, the many more deals that SRP has time for are worth more.
    """
    samples_a_net_deal: int
    """What such a deal counts for. A budget too small for one `chain` of them is left to SRP."""
    most_cards: int
    """How many cards to search, of those that the network values nearly as highly as its best."""
    network_error: float
    """The usual error of the network's gain for a card, in its own units, early in a round."""
    late_cards: int
    late_network_error: float
    """The same two in the last `net_tricks`, where search tells far more."""
    cover_cards: int
    cover_error: float
    """`most_cards` and `network_error` while partner's nil needs cover.

    The network cannot tell how this partner ducks, so its choice counts for little.
    """
    cover_effort: int
    """How many times `samples` a card gets while partner's nil needs cover."""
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
    reads_styles: bool
    """Whether each seat plays a deal out in the style that its cards show, and not in our own."""
    lies_a_sample: int
    """Every lie of the cards is tried once there are no more than this many times `samples`."""
    for_points: bool
    """Maximise the round's points, in place of the chance of winning."""
    price_of_nil: float
    """The further gain in win chance that a card needs if it is sure to lose a nil of our side."""
    least_gain: float
    """The least gain in win chance for which another card replaces the natural one.

    The gain must also exceed `sureness` standard errors.
    """
    sureness: float
    drop_at: float
    """How many standard errors behind the natural card another must be to get no more samples."""
    weighs_every_card: bool
    """For a review: even a forced card, and the hopeless ones, get all the samples."""


SETTINGS = {
    "samples": FULL_BUDGET,
    "search_tricks": HAND_SIZE,
    "net_tricks": 6,
    "samples_a_net_deal": 4,
    "most_cards": 3,
    "network_error": 0.25,
    "late_cards": 5,
    "late_network_error": 1.5,
    "cover_cards": 6,
    "cover_error": 1.5,
    "cover_effort": 2,
    "swaps": 6,
    "chain": 25,
    "settling": 60,
    "reads_bids": True,
    "reads_cards": True,
    "reads_styles": True,
    "lies_a_sample": 25,
    "for_points": False,
    "price_of_nil": 0.25,
    "least_gain": 0.0002,
    "sureness": 0.0,
    "drop_at": 1.5,
}
QUICK_SETTINGS = {
    "samples": 12,
    "search_tricks": 5,
    "settling": 20,
    "late_cards": 3,
    "late_network_error": 0.6,
    "cover_cards": 3,
    "cover_error": 0.6,
    "cover_effort": 1,
}
"""The search of the card player `quick`. The last tricks gain most from it, and cost least."""
