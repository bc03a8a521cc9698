import random

from hypothesis import strategies as st
from pydantic import ValidationError

from spades.decks import DECKS
from spades.rules import VARIANTS, Rules

seeds = st.integers(0, 2**32)


def _rules_or_none(choices):
    try:
        return Rules(**choices)
    except ValidationError:
        return None


any_rules = (
    st.fixed_dictionaries(
        {
            "variant": st.sampled_from(VARIANTS),
            "deck": st.sampled_from(list(DECKS)),
            "goal": st.integers(1, 300),
            "floor": st.integers(-200, -1),
        },
        optional={
            "round_limit": st.integers(1, 4),
            "bag_penalty": st.sampled_from([0, 50, 1000]),
            "nil_points": st.sampled_from([10, 60, 500]),
            "nil_tricks_count": st.booleans(),
            "blind_nil": st.booleans(),
            "minimum_bid": st.integers(0, 13),
            "spades_any_time": st.booleans(),
        },
    )
    .map(_rules_or_none)
    .filter(bool)
)
"""Any variant, deck and scoring, in a round of four bids and then 52 cards."""

_HOUSE_RULES = {
    "round_limit": [1, 3],
    "bag_penalty": [0, 50],
    "nil_points": [60],
    "nil_tricks_count": [True],
    "blind_nil": [False],
    "minimum_bid": [2, 4, 4, 7],
    "spades_any_time": [True],
    "nil": [False],
    "ten_for_200": [True],
    "bids_by_side": [True],
    "blind_six": [True],
    "sets_to_lose": [1, 2, 3],
    "first_hand_bids_itself": [True],
    "boston": [True],
    "overtrick_points": [0, -10],
    "set_scores_zero": [True],
    "nil_pass": [1, 2, 3],
    "blind_nil_pass": [1, 2, 3],
    "first_trick_clubs": [True],
    "misdeal": [True],
    "nil_tricks_are_bags": [False],
    "ten_points": [120, 300],
    "ten_points_at_risk": [True],
}


def random_rules(rng):
    """Any variant and deck, with about half of the house rules that do not contradict it."""
    chosen = {"variant": rng.choice([*VARIANTS, "partners"]), "deck": rng.choice(list(DECKS))}
    for name in rng.sample(list(_HOUSE_RULES), len(_HOUSE_RULES) // 2):
        more = chosen | {name: rng.choice(_HOUSE_RULES[name])}
        chosen = more if _rules_or_none(more) else chosen
    return Rules(**chosen)


any_house_rules = seeds.map(lambda seed: random_rules(random.Random(seed)))
