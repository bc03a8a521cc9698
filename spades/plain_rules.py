"""The rules in a player's words."""

from spades.presets import PRESETS, preset_of
from spades.rules import (
    BLIND_NIL_DEFICIT,
    BLIND_SIX_POINTS,
    BLIND_SIX_TRICKS,
    LEAST_SUICIDE_BID,
    TEN_TRICKS_POINTS,
    TRICK_POINTS,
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
_BY_SIDE = "Partners settle their bid together, and the dealer's side bids second."
_FIRST_HAND = "The first hand bids itself: nobody bids, and each trick scores 10."
_MISDEAL = "With no spade, or no card above a ten, you may ask for a new deal at your first turn."
_CLUBS_FIRST = (
    "The lowest club leads to the first trick, and everyone plays their lowest club."
    " With no club, play a heart or diamond."
)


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
    every = {
        "nil": "no nil",
        "blind_nil": "no blind nil" if rules.nil else "",
        "nil_points": f"nil worth {rules.nil_points}" if rules.nil else "",
        "nil_tricks_count": "a failed nil's tricks help" if rules.nil else "",
        "nil_pass": f"nil passes {rules.nil_pass}",
        "blind_nil_pass": f"blind nil passes {rules.blind_nil_pass}",
        "minimum_bid": f"minimum bid {rules.minimum_bid}",
        "bids_by_side": "bid as a side",
        "first_hand_bids_itself": "first hand bids itself",
        "blind_six": "blind six",
        "spades_any_time": "spades led any time",
        "first_trick_clubs": "lowest clubs open",
        "misdeal": "misdeals",
        "ten_for_200": f"ten for {TEN_TRICKS_POINTS}",
        "set_scores_zero": "a set scores 0",
        "overtrick_points": f"extra tricks {'cost 10' if rules.overtrick_points else 'score 0'}",
        "bag_penalty": f"ten bags cost {rules.bag_penalty}" if rules.bag_penalty else "no bags",
        "floor": f"lost at −{-rules.floor}",
        "round_limit": f"at most {_counted(rules.round_limit, 'round')}",
        "sets_to_lose": f"lost by {_counted(rules.sets_to_lose, 'set')}",
        "boston": "a Boston wins",
    }
    changed = (rule for rule in every if getattr(rules, rule) != getattr(usual, rule))
    return [every[rule] for rule in changed if every[rule]]


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def sentences(rules: Rules) -> list[str]:
    every = [
        _variant(rules),
        _minimum(rules),
        _BY_SIDE if rules.bids_by_side else "",
        _FIRST_HAND if rules.first_hand_bids_itself else "",
        DECK_WORDS[rules.deck],
        _MISDEAL if rules.misdeal else "",
        _CLUBS_FIRST if rules.first_trick_clubs else "",
        "Spades may be led at any time." if rules.spades_any_time else "",
        _nil(rules),
        _failed_nil(rules),
        _passing(rules),
        _blind_six(rules),
        f"A bid of ten or more that is made scores {TEN_TRICKS_POINTS}."
        if rules.ten_for_200
        else "",
        "A bid that is not made scores nothing." if rules.set_scores_zero else "",
        _bags(rules),
        _ending(rules),
        _sets(rules),
        "Taking all thirteen tricks, a Boston, wins the game at once." if rules.boston else "",
    ]
    return [sentence for sentence in every if sentence]


def _variant(rules: Rules) -> str:
    words = VARIANT_WORDS[rules.variant]
    return words if rules.nil else words.removesuffix(" With none, it is nil.")


def _minimum(rules: Rules) -> str:
    if not rules.minimum_bid:
        return ""
    if rules.variant == "solo":
        return f"Bid at least {rules.minimum_bid}{', or nil' if rules.nil else ''}."
    return f"Each side must bid at least {rules.minimum_bid}."


def _nil(rules: Rules) -> str:
    if not rules.nil:
        return "There is no nil: 0 is an ordinary bid, with no bonus or penalty."
    blind = f"A side {BLIND_NIL_DEFICIT} behind may bid blind nil, for {2 * rules.nil_points}."
    return f"Nil wins or loses {rules.nil_points}. {blind if rules.blind_nil else 'No blind nil.'}"


def _failed_nil(rules: Rules) -> str:
    if rules.variant == "solo" or not rules.nil:
        return ""
    return f"A failed nil's tricks {'' if rules.nil_tricks_count else 'do not '}help the partner."


def _passing(rules: Rules) -> str:
    if not rules.has_passing:
        return ""
    counts = {"a nil": rules.nil_pass, "a blind nil": rules.blind_nil_pass}
    swaps = [f"{_counted(n, 'card')} on {bid}" for bid, n in counts.items() if n]
    return f"After the bidding, partners swap {' and '.join(swaps)}. The nil bidder gives first."


def _blind_six(rules: Rules) -> str:
    if not rules.blind_six:
        return ""
    lost = "" if rules.set_scores_zero else f" or lose {TRICK_POINTS * BLIND_SIX_TRICKS}"
    return (
        f"A side {BLIND_NIL_DEFICIT} behind may bid six before it looks,"
        f" to win {BLIND_SIX_POINTS}{lost}."
    )


def _bags(rules: Rules) -> str:
    if not rules.bag_penalty:
        worth = {1: "is just a point", 0: "scores nothing", -10: "costs 10"}
        return f"Bags are not counted: an extra trick {worth[rules.overtrick_points]}."
    worth = {1: "is a point and", 0: "scores nothing, and is", -10: "costs 10, and is"}
    bag = f"An extra trick {worth[rules.overtrick_points]} a bag."
    return f"{bag} Ten bags cost {rules.bag_penalty}."


def _sets(rules: Rules) -> str:
    if not rules.sets_to_lose:
        return ""
    often = {1: "once", 2: "twice"}.get(rules.sets_to_lose, f"{rules.sets_to_lose} times")
    if rules.variant == "solo":
        return f"If anyone is set (falls short of their bid) {often}, the best of the others wins."
    return f"A side that is set (falls short of its bid) {often} loses, whatever the score."


def _ending(rules: Rules) -> str:
    limit = f", or after round {rules.round_limit}" if rules.round_limit else ""
    return f"The game ends at {rules.goal} or −{-rules.floor}{limit}. The highest score wins."
