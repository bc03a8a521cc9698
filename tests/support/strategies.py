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
