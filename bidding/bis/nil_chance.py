"""The chance of making a nil: the success curves' own, corrected for house rules that change it."""

import json
from functools import cache
from math import exp, log, sqrt

from bidding.bis.first_clubs import chance_of_opening_trick
from bidding.bis.nil_table import most_trumps_for_nil
from bidding.bis.nil_value import nil_value
from bidding.bis.success_curves import earlier_bids, nil_probability
from bidding.packed import Bidder, tables_of
from bidding.tuning import DATA
from spades.bits import count
from spades.board import View, is_solo
from spades.cards import TRUMPS, without_lowest
from spades.compiled import jitable, not_inlined
from spades.rules import PackedRules

PASSED_NILS_FILE = DATA / "passed_nils.json"

_WITH_COVER, _IN_SOLO = (0.6, 1.3), (1.4, 0.7)
"""The risk of long spades, and the power to which the rest of the hand's chance is raised.

With these, such nils are made in self-play about as often as is believed.
"""

Rows = list[list[float]]


@cache
def shipped_passed_nils() -> dict[str, Rows]:
    """The rows of `Bidder.passed_nils`, by a variant and a card player, as in "partners srp"."""
    return dict(json.loads(PASSED_NILS_FILE.read_text()))


@jitable
def has_plain_nils(rules: PackedRules) -> bool:
    """Whether a nil under these rules is the bet that the success curves describe."""
    return rules.nil and not (rules.nil_pass or rules.first_trick_clubs or rules.bids_by_side)


@jitable
def nil_chance(bidder: Bidder, view: View, value: float, passed: int, signalled: bool) -> float:
    """The chance of a nil that passes so many cards, and is then left with this nil value."""
    sequence = earlier_bids(view.board)
    if passed:
        plain = nil_probability(bidder.shipped_curves, sequence, value, signalled)
        weights, row = bidder.passed_nils, passed - 1
        log_odds = weights[row, 0] + weights[row, 1] * log(plain / (1 - plain))
        return 1 / (1 + exp(-log_odds - weights[row, 2] * sqrt(value)))
    is_long = count(view.hand & TRUMPS) > most_trumps_for_nil(count(view.board.rules.deck & TRUMPS))
    if is_long:
        chance = _with_long_spades(bidder, view, sequence, signalled)
    else:
        chance = nil_probability(bidder.curves, sequence, value, signalled)
    if view.board.rules.first_trick_clubs:
        chance *= max(1 - bidder.tuning.clubs_nil_risk * chance_of_opening_trick(view), 0.0)
    return chance


@not_inlined
def _with_long_spades(bidder: Bidder, view: View, sequence: int, signalled: bool) -> float:
    """The chance of a nil with more spades than the paper allows one.

    It starts from that of the hand without its extra spades, the lowest.
    """
    hand, trumps = view.hand, count(view.board.rules.deck & TRUMPS)
    beyond = count(hand & TRUMPS) - trumps / 4
    while count(hand & TRUMPS) > most_trumps_for_nil(trumps):
        hand = without_lowest(hand)
    chance = nil_probability(bidder.curves, sequence, nil_value(tables_of(bidder), hand), signalled)
    risk, power = _IN_SOLO if is_solo(view.board) else _WITH_COVER
    return float(chance**power * exp(-risk * beyond * beyond))
