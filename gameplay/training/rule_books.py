"""Random rules for training, so that what is learned holds at any table."""

from contextlib import suppress

import numpy as np
from pydantic import ValidationError

from spades.presets import PRESETS
from spades.rules import Rules

LONGEST_GAME = 40
"""A limit on rounds, since some rules leave the scores drifting for hundreds."""
_POINTS_A_ROUND = 55
_VARIANTS = {"partners": 0.7, "solo": 0.12, "mirror": 0.06, "whiz": 0.06, "suicide": 0.06}
_DECKS = {"standard": 0.8, "jokers": 0.11, "jokers-deuces": 0.09}
_PRESETS, _WITH_HOUSE_RULES, _EACH_HOUSE_RULE = 0.08, 0.15, 0.17


def rules_with_any_scoring(random: np.random.Generator) -> Rules:
    """Partners with the standard deck, to any goal and with any penalty for bags."""
    goal = random.choice([200, 500, int(random.integers(1, 700)), 2000], p=[0.3, 0.25, 0.42, 0.03])
    return Rules(
        goal=int(goal),
        floor=-int(random.choice([100, 200, int(random.integers(1, 500)), 10_000])),
        bag_penalty=int(random.choice([100, 0, int(random.integers(1, 300))], p=[0.7, 0.15, 0.15])),
        nil_tricks_count=bool(random.random() < 0.3),
        blind_nil=bool(random.random() < 0.7),
    )


def _house_rules() -> dict[str, tuple[object, ...]]:
    # Imported here, so that rewording a rule does not count as a change to compiled code.
    from spades.house_rules import HOUSE_RULES  # noqa: PLC0415

    return {key: rule.trained_with for key, rule in HOUSE_RULES.items() if rule.trained_with}


def rules_of_any_kind(random: np.random.Generator) -> Rules:
    """Any variant, deck, preset or house rules. The usual game is the commonest."""
    if random.random() < _PRESETS:
        return list(PRESETS.values())[random.integers(len(PRESETS))].rules
    chosen = rules_with_any_scoring(random).house_rules()
    chosen["goal"] = min(chosen.get("goal", 500), 700)
    chosen["variant"] = str(random.choice(list(_VARIANTS), p=list(_VARIANTS.values())))
    chosen["deck"] = str(random.choice(list(_DECKS), p=list(_DECKS.values())))
    if chosen["variant"] == "solo":
        chosen["nil_tricks_count"] = False
    rules = Rules(**chosen)
    if random.random() < _WITH_HOUSE_RULES:
        for name, values in _house_rules().items():
            if random.random() < _EACH_HOUSE_RULE:
                with suppress(ValidationError):  # It contradicts those chosen so far.
                    added = {name: values[random.integers(len(values))]}
                    kept = rules.model_dump(exclude_unset=True)
                    rules = Rules.model_validate(kept | added)
    return rules.model_copy(update={"round_limit": rules.round_limit or LONGEST_GAME})


def games_for(rounds: int, rules: Rules) -> range:
    """The numbers of as many games as will make about so many rounds."""
    return range(max(rounds // (1 + rules.goal // _POINTS_A_ROUND), 1))
