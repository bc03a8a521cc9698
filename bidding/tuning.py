"""The numbers that the paper leaves unpublished. `manage.py tune` derives them."""

import json
from functools import cache
from pathlib import Path

from spades.compiled import Record

DATA = Path(__file__).parent / "data"
TUNING_FILE = DATA / "tuning.json"


class Tuning(Record):
    correction_base: float
    correction_per_bidder: float
    correction_per_trick: float
    """For each trick by which the earlier bids exceed typical ones."""
    correction_partner_nil: float
    correction_opponent_nil: float

    big_5_discount: float
    """Points off the nil threshold."""
    desperate_nil_probability: float
    """The least at which a desperate nil is do-able."""
    assumed_bid: float
    """Stands for bids not yet made when asking who can win the game this round."""

    star_margin: float
    """BIS*: the points by which a nil must beat a regular bid."""
    star_contract_chance: float
    """BIS*: the chance of making a regular contract."""
    star_covering_chance: float
    """BIS*: the chance that partner makes its bid while covering."""

    jokers_correction: float
    """For each trump beyond thirteen."""
    solo_correction: float
    solo_threshold_per_trick: float
    """The points that a nil gives up, for each trick of the regular bid."""
    whiz_log_odds: float
    """Of making the contract, with a hand that is worth just its spades."""
    whiz_log_odds_per_take: float
    whiz_covering_chance: float
    whiz_margin: float
    suicide_threshold: float
    """As a share of nil's points, with a hand that is worth just the least bid."""
    suicide_threshold_per_take: float

    rb_base: float
    """Added to the sum of RB's card values."""
    rb_stretch: float
    """How much further from an average hand's takes RB bids than its values say."""


@cache
def shipped_tuning() -> dict[str, float]:
    return dict(json.loads(TUNING_FILE.read_text()))
