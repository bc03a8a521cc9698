"""How the house rules are grouped and explained, and when each can be changed."""

from dataclasses import dataclass

from spades.rules import (
    BLIND_NIL_DEFICIT,
    BLIND_SIX_POINTS,
    BLIND_SIX_TRICKS,
    TEN_TRICKS_POINTS,
    TRICK_POINTS,
    VARIANTS,
)

GROUPS = {
    "Cards": {
        "spades_any_time": "Whether a spade may be led before one has been played.",
        "first_trick_clubs": "The lowest club leads to the first trick, and everyone plays their"
        " lowest club.",
        "misdeal": "With no spade, or no card above a ten, you may ask for a new deal at your"
        " first turn.",
    },
    "Bidding": {
        "minimum_bid": "The least that a side may bid, also called the board.",
        "bids_by_side": "Partners settle one bid together, and the dealer's side bids second.",
        "first_hand_bids_itself": "Nobody bids in the first round, and each trick scores"
        f" {TRICK_POINTS}.",
        "blind_six": f"A side {BLIND_NIL_DEFICIT} behind may bid six before it looks, to win"
        f" {BLIND_SIX_POINTS} or lose {TRICK_POINTS * BLIND_SIX_TRICKS}.",
    },
    "Nil": {
        "nil": "A promise to win no trick. Without it, 0 is an ordinary bid.",
        "nil_points": "What a nil wins or loses. A blind nil is worth double.",
        "blind_nil": f"A side {BLIND_NIL_DEFICIT} behind may bid nil before looking.",
        "nil_tricks_count": "Whether they count towards partner's bid.",
        "nil_pass": "After the bidding, a nil bidder gives partner cards, and gets as many back.",
        "blind_nil_pass": "The same swap, for someone who bid blind nil.",
    },
    "Scoring": {
        "overtrick_points": "A trick beyond your bid may be worth 1, nothing or −10.",
        "bag_penalty": "Each extra trick is a bag. If they cost 0, bags are not counted.",
        "ten_for_200": f"A bid of ten or more that is made scores {TEN_TRICKS_POINTS}.",
        "set_scores_zero": "A side that falls short of its bid is set. That may cost 10 for each"
        " trick bid, or nothing.",
    },
    "Ending": {
        "goal": "The game ends when a side reaches this score.",
        "floor": "It also ends when a side falls to this score, such as −200.",
        "round_limit": "After so many rounds the leader wins. 0 is no limit.",
        "sets_to_lose": "A side that is set so many times loses, whatever the score."
        " 0 is no limit.",
        "boston": "A side that takes all thirteen tricks wins the game at once.",
    },
}
"""What each switch means, by group and then by rule."""


@dataclass(frozen=True)
class Condition:
    """When a switch applies. The page hides it at other times, which avoids contradictions."""

    needs: dict[str, tuple[object, ...]]
    """The values that other rules must have. Each comes before this one in `GROUPS`."""
    otherwise: object
    """The rule's value while the switch does not apply. None is the variant's own."""


_WITH_PARTNERS = tuple(variant for variant in VARIANTS if variant != "solo")
_ON = (True,)

CONDITIONS = {
    "minimum_bid": Condition({"variant": ("partners", "solo", "suicide")}, 0),
    "bids_by_side": Condition({"variant": _WITH_PARTNERS}, False),
    "blind_six": Condition(
        {"variant": ("partners",), "minimum_bid": tuple(range(BLIND_SIX_TRICKS + 1))}, False
    ),
    "nil": Condition({"variant": ("partners", "solo", "mirror")}, True),
    "nil_points": Condition({"nil": _ON}, None),
    "blind_nil": Condition({"variant": ("partners", "whiz"), "nil": _ON}, False),
    "nil_tricks_count": Condition({"variant": _WITH_PARTNERS, "nil": _ON}, False),
    "nil_pass": Condition({"variant": _WITH_PARTNERS, "nil": _ON}, 0),
    "blind_nil_pass": Condition({"blind_nil": _ON}, 0),
}
