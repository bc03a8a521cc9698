"""The goals that a puzzle may set."""

from collections.abc import Callable
from typing import NamedTuple

from gameplay.bots.search.contest import Candidate
from gameplay.coach.facts import Facts
from spades.board import bid_nil
from spades.seats import SEATS


class Theme(NamedTuple):
    name: str
    goal: str
    success: str = ""
    """What the chance of meeting the goal is the chance of, as a clause."""


BID, MISTAKE = "bid", "mistake"
THEMES = {
    "cover": Theme("Covering", "Keep your partner's nil alive", "partner's nil is made"),
    "own-nil": Theme("Your nil", "Keep your nil alive", "your nil is made"),
    "their-nil": Theme("Their nil", "Break their nil", "their nil fails"),
    "make": Theme("Making", "Make your side's bid", "your side makes its bid"),
    "set": Theme("Setting", "Set them", "they are set"),
    BID: Theme("Bidding", "What do you bid?"),
    MISTAKE: Theme("Your mistakes", "Find a better move than in the game"),
}


def goals_in_reach(facts: Facts) -> dict[str, Callable[[Candidate], float]]:
    """The themes that are still at stake, each with how to read its chance from a search."""
    nilers = [seat for seat in SEATS if bid_nil(facts.board, seat)]
    ours = [seat for seat in nilers if seat not in facts.opponents]
    theirs = [seat for seat in nilers if seat in facts.opponents]
    goals: dict[str, Callable[[Candidate], float]] = {}
    if len(ours) == 1 and facts.is_on_nil(ours[0]):
        theme = "own-nil" if ours == [facts.seat] else "cover"
        goals[theme] = lambda one: 1 - one.nils_lost / one.weight
    if len(theirs) == 1 and facts.is_on_nil(theirs[0]):
        goals["their-nil"] = lambda one: one.their_nils_lost / one.weight
    if facts.is_open(facts.seat):
        goals["make"] = lambda one: one.made / one.weight
    if facts.is_open(facts.rival):
        goals["set"] = lambda one: 1 - one.they_made / one.weight
    return goals
