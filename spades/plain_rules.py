"""The rules in a player's words."""

from spades.house_rule import HouseRule, say
from spades.house_rules import HOUSE_RULES, applies
from spades.presets import PRESETS, preset_of
from spades.rules import (
    LEAST_SUICIDE_BID,
    Rules,
)

VARIANT_WORDS = {
    "partners": "You and the player opposite are partners. Your bids add up, to at most 13.",
    "solo": "There are no partners. Everyone has their own bid, score and bags.",
    "mirror": "Your bid is the number of spades that you hold. With none, it is nil.",
    "whiz": "Bid the number of spades that you hold, or nil.",
    "suicide": f"In each pair one bids nil, and the other at least {LEAST_SUICIDE_BID}.",
}
DECK_NAMES = {
    "standard": "Standard",
    "jokers": "Jokers",
    "jokers-deuces": "Jokers and deuces",
    "joker-joker-deuce": "Jokers and the 2♠",
}
DECK_WORDS = {
    "standard": "The ace of spades is the top card.",
    "jokers": "Two jokers replace the 2♣ and 2♦, and count as spades."
    " From the top: big joker, little joker, A♠.",
    "jokers-deuces": "Two jokers replace the 2♣ and 2♥. They and the 2♦ count as spades."
    " From the top: big joker, little joker, 2♦, 2♠, A♠.",
    "joker-joker-deuce": "Two jokers replace the 2♣ and 2♦, and count as spades."
    " From the top: big joker, little joker, 2♠, A♠.",
}


def title(rules: Rules) -> str:
    """The preset's name if the rules are a named one's, or else as in "Solo with jokers"."""
    preset = preset_of(rules)
    if preset and preset is not PRESETS["classic"]:
        return preset.name
    deck = "" if rules.deck == "standard" else f" with {DECK_NAMES[rules.deck].lower()}"
    return rules.variant.title() + deck


def name(rules: Rules) -> str:
    """The preset's name, even Classic's, if the rules are a preset's. Otherwise their title."""
    preset = preset_of(rules)
    return preset.name if preset else title(rules)


def phrases(rules: Rules) -> list[str]:
    """A few words for each rule that `name` and the goal do not tell, as in "no nil"."""
    preset = preset_of(rules)
    usual = preset.rules if preset else Rules(variant=rules.variant, deck=rules.deck)
    changed = (
        one for key, one in HOUSE_RULES.items() if getattr(rules, key) != getattr(usual, key)
    )
    return [phrase for one in changed if applies(one, rules) and (phrase := say(one.phrase, rules))]


def sentences(rules: Rules) -> list[str]:
    variant = VARIANT_WORDS[rules.variant]
    every = [
        variant if rules.nil else variant.removesuffix(" With none, it is nil."),
        DECK_WORDS[rules.deck],
        *(_sentence(rule, rules) for rule in HOUSE_RULES.values()),
    ]
    return [sentence for sentence in every if sentence]


def _sentence(rule: HouseRule, rules: Rules) -> str:
    is_changed = getattr(rules, rule.key) != Rules.model_fields[rule.key].default
    is_said = callable(rule.sentence) or (is_changed and applies(rule, rules))
    return say(rule.sentence, rules) if is_said else ""
