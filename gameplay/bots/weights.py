"""The tuned numbers by which SRP weighs its choices. `manage.py tune` derives them."""

import json
from functools import cache
from pathlib import Path

from spades.compiled import Record

WEIGHTS_FILE = Path(__file__).parent / "weights.json"


class Weights(Record):
    # Goal choosing.
    bags_per_point: float
    """The bags that a side will collect for each point that it has yet to score."""
    set_within: float
    """Play for a set once no more than this many tricks are unclaimed by the bids."""
    set_within_nil: float
    """`set_within` for a round with a nil."""
    tricks_per_needed_take: float
    """Attack a nil only while this many tricks are left for each one that we lack."""

    # Under house rules.
    ten_set_within: float
    """Added to `set_within` against ten for 200 or a blind six. The next two are added too."""
    sets_last_set_within: float
    """Against a side that one more set would put out."""
    costly_overtricks_set_within: float
    boston_unsure_takes: float
    """Play for a Boston while it needs no more than this many tricks beyond our sure takes."""
    boston_stop_within: float
    """Play to stop a Boston once no more than this many tricks are left."""

    # The merit of leading a side suit, to win tricks.
    lead_into_cut: float
    solo_lead_into_cut: float
    lead_through_cut: float
    lead_for_partners_cut: float
    lead_boss: float
    lead_two_bosses: float
    lead_boss_uncut: float
    lead_to_force_boss: float
    lead_sequence: float
    lead_per_card_out: float
    lead_from_second_best: float
    lead_from_third_best: float
    lead_singleton: float
    lead_doubleton: float

    # The merit of leading spades.
    spades_per_extra_length: float
    spades_per_partners_take: float
    spades_boss: float
    spades_two_bosses: float
    spades_draw_all: float
    spades_low: float

    # The worth of a suit, when choosing a discard.
    keep_boss: float
    keep_second_bests_guard: float
    keep_third_bests_guard: float
    keep_per_card_out: float

    # The danger that a suit wins a trick that we do not want.
    danger_cards_gone_per_trick: float
    danger_per_higher_card: float
    danger_decay: float
    danger_per_own_card: float

    # Covering partner's nil.
    cover_exposure: float
    """Spend a card on a cover once this share of what partner may hold would win."""
    cover_lead_partners_void: float
    cover_lead_boss: float
    cover_lead_exposure: float
    cover_lead_per_card: float
    cover_lead_spades: float
    cover_keep_partners_void: float
    cover_keep_high: float

    # Attacking a nil.
    attack_exposure: float
    """Duck for the niler once this share of what it may hold would win."""
    attack_lead_coverer_cuts: float
    attack_lead_spades: float
    attack_lead_per_card_shown: float


@cache
def shipped_weights() -> dict[str, float]:
    return dict(json.loads(WEIGHTS_FILE.read_text()))
