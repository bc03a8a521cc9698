"""Each house rule, described once.

The form, the rules in plain words, the refused combinations and the lists for training and tuning
all follow from this. A rule's needs name only rules that come before it.
"""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from spades import rule_sentences as said
from spades.house_rule import HouseRule, Need, say

if TYPE_CHECKING:
    from spades.rules import Rules

_ALLOWED: Mapping[object, str] = {True: "Allowed", False: "Not allowed"}
_CARDS_PASSED: Mapping[object, str] = {0: "None", 1: "1", 2: "2", 3: "3"}
_ON, _OFF = (True,), (False,)
_WITH_PARTNERS = ("partners", "mirror", "whiz", "suicide")
_CLUBS_FIRST = "The lowest club leads to the first trick, and everyone plays their lowest club."
_MISDEAL = "With no spade, or no card above a ten, you may ask for a new deal at your first turn."
_PASSING = (
    Need("variant", _WITH_PARTNERS, "Solo has no partner to pass cards to"),
    Need("nil", _ON, "a game without nil has no passing"),
)
_TEN = Need("ten_for_200", _ON, "a bid of ten has a figure of its own only with ten for 200")

_CARDS = (
    HouseRule(
        "spades_any_time",
        "Lead spades",
        "Whether a spade may be led before one has been played.",
        "spades led any time",
        "Spades may be led at any time.",
        choices={True: "At any time", False: "Once broken"},
        trained_with=_ON,
    ),
    HouseRule(
        "first_trick_clubs",
        "Lowest clubs open",
        _CLUBS_FIRST,
        "lowest clubs open",
        f"{_CLUBS_FIRST} With no club, play a heart or diamond.",
        trained_with=_ON,
        tuned=("clubs_", True),
        can_be_ignored=True,
    ),
    HouseRule(
        "misdeal",
        "Misdeal",
        _MISDEAL,
        "misdeals",
        _MISDEAL,
        choices=_ALLOWED,
        tuned=("misdeal_", True),
        can_be_ignored=True,
    ),
)
_BIDDING = (
    HouseRule(
        "minimum_bid",
        "Minimum bid",
        "The least that a side may bid, also called the board.",
        "minimum bid {minimum_bid}",
        said.minimum_bid,
        needs=(
            Need(
                "variant",
                ("partners", "solo", "suicide"),
                "{Variant} cannot have a minimum bid, since your spades fix your bid",
            ),
        ),
        trained_with=(4,),
    ),
    HouseRule(
        "bids_by_side",
        "Bid as a side",
        "Partners settle one bid together, and the dealer's side bids second.",
        "bid as a side",
        "Partners settle their bid together, and the dealer's side bids second.",
        needs=(Need("variant", _WITH_PARTNERS, "Solo has no partner to settle a side's bid with"),),
        trained_with=_ON,
    ),
    HouseRule(
        "first_hand_bids_itself",
        "First hand bids itself",
        "Nobody bids in the first round, and each trick scores 10.",
        "first hand bids itself",
        "The first hand bids itself: nobody bids, and each trick scores 10.",
        trained_with=_ON,
        can_be_ignored=True,
    ),
    HouseRule(
        "blind_six",
        "Blind six",
        "A side 100 behind may bid six before it looks, to win 120 or lose 60.",
        "blind six",
        said.blind_six,
        choices=_ALLOWED,
        needs=(
            Need("variant", _WITH_PARTNERS, "Solo has no partner to bid blind six with"),
            Need(
                "variant",
                ("partners",),
                "{Variant} has no blind six, since its bids are not freely chosen",
            ),
            Need(
                "minimum_bid",
                tuple(range(7)),
                "blind six is less than the minimum bid of {minimum_bid}",
            ),
        ),
        tuned=("six_", True),
        can_be_ignored=True,
    ),
)
_NIL = (
    HouseRule(
        "nil",
        "Nil",
        "A promise to win no trick. Without it, 0 is an ordinary bid.",
        "no nil",
        said.nil,
        choices=_ALLOWED,
        needs=(
            Need(
                "variant", ("partners", "solo", "mirror"), "{Variant} cannot be played without nil"
            ),
        ),
        trained_with=_OFF,
        can_be_ignored=True,
    ),
    HouseRule(
        "nil_points",
        "Nil is worth",
        "What a nil wins or loses. A blind nil is worth double.",
        "nil worth {nil_points}",
        needs=(Need("nil", _ON),),
        trained_with=(50, 200),
    ),
    HouseRule(
        "blind_nil",
        "Blind nil",
        "A side 100 behind may bid nil before looking.",
        "no blind nil",
        choices=_ALLOWED,
        needs=(
            Need("variant", ("partners", "whiz"), "{Variant} has no blind nil"),
            Need("nil", _ON, "a game without nil has no blind nil"),
        ),
        unused=False,
    ),
    HouseRule(
        "nil_tricks_count",
        "A failed nil's tricks",
        "Whether they count towards partner's bid.",
        "a failed nil's tricks help",
        said.failed_nil,
        choices={True: "Help partner", False: "Do not help"},
        needs=(
            Need(
                "variant", _WITH_PARTNERS, "Solo has no partner for a failed nil's tricks to help"
            ),
            Need("nil", _ON),
        ),
    ),
    HouseRule(
        "nil_tricks_are_bags",
        "Bags from a failed nil",
        "Whether the tricks of a failed nil are bags, or score nothing at all.",
        "a failed nil's tricks are no bags",
        "A failed nil's tricks are no bags, and score nothing.",
        needs=(Need("nil", _ON), Need("nil_tricks_count", _OFF)),
        can_be_ignored=True,
    ),
    HouseRule(
        "nil_pass",
        "Cards passed on a nil",
        "After the bidding, a nil bidder gives partner cards, and gets as many back.",
        "nil passes {nil_pass}",
        said.passing,
        choices=_CARDS_PASSED,
        needs=_PASSING,
        trained_with=(1, 2),
        tuned=("pass_", 1),
        can_be_ignored=True,
    ),
    HouseRule(
        "blind_nil_pass",
        "Cards passed on a blind nil",
        "The same swap, for someone who bid blind nil.",
        "blind nil passes {blind_nil_pass}",
        choices=_CARDS_PASSED,
        needs=(
            *_PASSING,
            Need("blind_nil", _ON, "a game without blind nil has no passing on a blind nil"),
        ),
        tuned=("blind_pass_", 2),
        can_be_ignored=True,
    ),
)
_SCORING = (
    HouseRule(
        "overtrick_points",
        "An extra trick scores",
        "A trick beyond your bid may be worth 1, nothing or −10.",
        lambda rules: f"extra tricks {'cost 10' if rules.overtrick_points else 'score 0'}",
        choices={1: "1", 0: "Nothing", -10: "−10"},
        trained_with=(0, -10),
        tuned=("costly_overtricks_", -10),
        can_be_ignored=True,
    ),
    HouseRule(
        "bag_penalty",
        "Ten bags cost",
        "Each extra trick is a bag. If they cost 0, bags are not counted.",
        lambda rules: f"ten bags cost {rules.bag_penalty}" if rules.bag_penalty else "no bags",
        said.bags,
        can_be_ignored=True,
    ),
    HouseRule(
        "set_scores_zero",
        "A set scores",
        "A side that falls short of its bid is set. That may cost 10 for each trick bid, or"
        " nothing.",
        "a set scores 0",
        "A bid that is not made scores nothing.",
        choices={True: "Nothing", False: "−10 a trick"},
        trained_with=_ON,
        tuned=("free_set_", True),
        can_be_ignored=True,
    ),
    HouseRule(
        "ten_for_200",
        "Ten for 200",
        "A bid of ten or more that is made scores 200, or a figure of your choice.",
        lambda rules: "ten for 200" if rules.ten_points == 200 else "",
        "A bid of ten or more that is made scores {ten_points}.",
        trained_with=_ON,
        can_be_ignored=True,
    ),
    HouseRule(
        "ten_points",
        "A bid of ten is worth",
        "What a bid of ten or more scores if it is made.",
        "ten for {ten_points}",
        needs=(_TEN,),
        can_be_ignored=True,
    ),
    HouseRule(
        "ten_points_at_risk",
        "A set on ten costs",
        "A bid of ten or more that is set may lose as much as it would have won.",
        "a set on ten costs {ten_points}",
        "A bid of ten or more that is set loses {ten_points}.",
        choices={True: "As much", False: "10 a trick"},
        needs=(_TEN, Need("set_scores_zero", _OFF, "a set that scores nothing has no cost")),
        can_be_ignored=True,
    ),
)
_ENDING = (
    HouseRule("goal", "Goal", "The game ends when a side reaches this score.", "", said.ending),
    HouseRule(
        "floor",
        "Lost at",
        "It also ends when a side falls to this score, such as −200.",
        lambda rules: f"lost at −{-rules.floor}",
    ),
    HouseRule(
        "round_limit",
        "Most rounds",
        "After so many rounds the leader wins. 0 is no limit.",
        lambda rules: f"at most {said.counted(rules.round_limit, 'round')}",
        trained_with=(3, 8),
    ),
    HouseRule(
        "sets_to_lose",
        "Sets to lose",
        "A side that is set so many times loses, whatever the score. 0 is no limit.",
        lambda rules: f"lost by {said.counted(rules.sets_to_lose, 'set')}",
        said.sets,
        trained_with=(2, 3),
        tuned=("sets_", 2),
        can_be_ignored=True,
    ),
    HouseRule(
        "boston",
        "A Boston wins",
        "A side that takes all thirteen tricks wins the game at once.",
        "a Boston wins",
        "Taking all thirteen tricks, a Boston, wins the game at once.",
        trained_with=_ON,
        tuned=("boston_", True),
        can_be_ignored=True,
    ),
)

BY_GROUP = {
    "Cards": _CARDS,
    "Bidding": _BIDDING,
    "Nil": _NIL,
    "Scoring": _SCORING,
    "Ending": _ENDING,
}
HOUSE_RULES = {rule.key: rule for group in BY_GROUP.values() for rule in group}


def applies(rule: HouseRule, rules: "Rules") -> bool:
    return all(getattr(rules, need.key) in need.values for need in rule.needs)


def contradiction_in(rules: "Rules") -> str:
    """Why these rules cannot be played together, or an empty string if they can."""
    for key, rule in HOUSE_RULES.items():
        unused = type(rules).model_fields[key].default if rule.unused is None else rule.unused
        for need in rule.needs if getattr(rules, key) != unused else ():
            if need.refusal and getattr(rules, need.key) not in need.values:
                return say(need.refusal, rules)
    return ""
