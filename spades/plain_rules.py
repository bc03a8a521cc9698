"""The rules in a player's words."""

from spades.rules import BLIND_NIL_DEFICIT, LEAST_SUICIDE_BID, Rules

VARIANT_WORDS = {
    "partners": "You and the player opposite are partners. Your bids add up, to at most 13.",
    "solo": "There are no partners. Everyone has their own bid, score and bags.",
    "mirror": "Your bid is the number of spades that you hold. With none, it is nil.",
    "whiz": "Bid the number of spades that you hold, or nil.",
    "suicide": f"In each pair one bids nil, and the other at least {LEAST_SUICIDE_BID}.",
}
DECK_NAMES = {"standard": "Standard", "jokers": "Jokers", "jokers-deuces": "Jokers and deuces"}
DECK_WORDS = {
    "standard": "The ace of spades is the top card.",
    "jokers": "Two jokers replace the 2♣ and 2♦, and count as spades."
    " From the top: big joker, little joker, A♠.",
    "jokers-deuces": "Two jokers replace the 2♣ and 2♥. They and the 2♦ count as spades."
    " From the top: big joker, little joker, 2♦, 2♠, A♠.",
}


def title(rules: Rules) -> str:
    """As in "Solo with jokers"."""
    deck = "" if rules.deck == "standard" else f" with {DECK_NAMES[rules.deck].lower()}"
    return rules.variant.title() + deck


def sentences(rules: Rules) -> list[str]:
    every = [
        VARIANT_WORDS[rules.variant],
        _minimum(rules),
        DECK_WORDS[rules.deck],
        "Spades may be led at any time." if rules.spades_any_time else "",
        _nil(rules),
        _failed_nil(rules),
        _bags(rules),
        _ending(rules),
    ]
    return [sentence for sentence in every if sentence]


def _minimum(rules: Rules) -> str:
    if not rules.minimum_bid:
        return ""
    if rules.variant == "solo":
        return f"Bid at least {rules.minimum_bid}, or nil."
    return f"Each side must bid at least {rules.minimum_bid}."


def _nil(rules: Rules) -> str:
    blind = f"A side {BLIND_NIL_DEFICIT} behind may bid blind nil, for {2 * rules.nil_points}."
    return f"Nil wins or loses {rules.nil_points}. {blind if rules.blind_nil else 'No blind nil.'}"


def _failed_nil(rules: Rules) -> str:
    if rules.variant == "solo":
        return ""
    return f"A failed nil's tricks {'' if rules.nil_tricks_count else 'do not '}help the partner."


def _bags(rules: Rules) -> str:
    if not rules.bag_penalty:
        return "Bags are not counted: an extra trick is just a point."
    return f"An extra trick is a point and a bag. Ten bags cost {rules.bag_penalty}."


def _ending(rules: Rules) -> str:
    limit = f", or after round {rules.round_limit}" if rules.round_limit else ""
    return f"The game ends at {rules.goal} or −{-rules.floor}{limit}. The highest score wins."
