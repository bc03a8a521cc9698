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
    """The takes added for each trick by which the earlier bids exceed typical ones."""
    correction_partner_nil: float
    correction_opponent_nil: float

    big_5_discount: float
    """The points taken off the nil threshold when partner has bid Big 5."""
    desperate_nil_probability: float
    """The least chance of success at which BIS bids a nil that alone can save the game."""
    assumed_bid: float
    """Stands for bids not yet made when asking who can win the game this round."""

    star_margin: float
    """BIS*: the points by which a nil must beat a regular bid."""
    star_contract_chance: float
    """BIS*: the chance of making a regular contract."""
    star_covering_chance: float
    """BIS*: the chance that partner makes its bid while covering."""

    jokers_correction: float
    """The takes added for each trump that the deck has beyond thirteen."""
    solo_correction: float
    solo_threshold_per_trick: float
    """The points that a nil gives up, for each trick of the regular bid."""
    whiz_log_odds: float
    """Whiz: the log-odds of making the contract, when a hand's takes equal its spade count."""
    whiz_log_odds_per_take: float
    whiz_covering_chance: float
    whiz_margin: float
    suicide_threshold: float
    """Suicide: the threshold as a share of nil's points, when the takes equal the least bid."""
    suicide_threshold_per_take: float

    free_set_lean: float
    """The takes added before rounding to a bid, where a set scores 0. The other leans are alike."""
    costly_overtricks_lean: float
    sets_bagless_lean: float
    """Where sets can lose the game, and bags are not counted."""
    sets_last_lean: float
    """When one more set would lose the game."""
    sets_last_per_100_ahead: float
    ten_stretch: float
    """How far short of ten the side's takes may be, for it to bid ten for 200."""
    six_most_opposing: float
    """Blind six is bid unless the opponents' bids, made and expected, total more than this."""
    misdeal_takes: float
    """A new deal is asked for with fewer takes than this, unless the hand would bid nil."""
    clubs_nil_risk: float
    """The share of the risk that a nil wins the first trick of clubs, which the curves lack."""

    pass_threshold: float
    """The points added to the nil threshold for each card that a nil would pass."""
    pass_correction_partner: float
    """The takes added if partner's nil will pass cards. How many makes little difference."""
    pass_correction_opponent: float
    pass_back_spade: float
    """How much less fit a spade is to give a nil, in ranks. The next two are in ranks too."""
    pass_back_per_card_held: float
    pass_back_suit_given: float
    blind_pass_strength: float
    """Blind nil is bid once partner's bid, with the next two terms, reaches this."""
    blind_pass_per_card: float
    blind_pass_per_100: float
    blind_pass_assumed_bid: float
    """Stands for the bid of a partner who has yet to make one."""

    rb_base: float
    """Added to the sum of RB's card values."""
    rb_stretch: float
    """How much further from an average hand's takes RB bids than its values say."""
    rb_nil_root: float
    """`rb-tuned` bids nil if the square root of the nil value is above this, with the next two."""
    rb_nil_root_per_take: float
    rb_nil_weak_root: float
    """Added when WRP plays the cards."""


@cache
def shipped_tuning() -> dict[str, float]:
    return dict(json.loads(TUNING_FILE.read_text()))
