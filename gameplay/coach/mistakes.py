"""The kinds of mistake, so that a person can be told which one they make most."""

from dataclasses import replace
from typing import NamedTuple

from bidding.curves.model import shipped_model
from gameplay.coach.aims import COVER, MAKE, OWN_NIL, SET, THEIR_NIL
from gameplay.coach.facts import Facts
from gameplay.coach.plans.goals import BAGS, THEIR_BAGS
from gameplay.coach.verdicts import CardVerdict, coach_with
from spades.board import NIL, Bid
from spades.cards import Card
from spades.position import Position


class Kind(NamedTuple):
    name: str
    advice: str
    theme: str = ""
    """The theme of the puzzles that train it, if there is one."""


KINDS = {
    "overbid": Kind(
        "Bidding too high",
        "Count aces, kings with a card beside them, and spades after your third. Being set costs"
        " far more than a bag.",
        "bid",
    ),
    "underbid": Kind(
        "Bidding too low",
        "Each trick that you bid scores 10, and each that you do not is only a bag. Count your"
        " long spades, and the short suits that you can cut.",
        "bid",
    ),
    "rash nil": Kind(
        "Risky nils",
        "A nil needs low cards in every suit, and few spades. One high spade is enough to sink it.",
        "bid",
    ),
    "missed nil": Kind(
        "Passing up a nil",
        "With few spades, and low cards under your high ones, a nil is worth far more than a bid"
        " of 1 or 2.",
        "bid",
    ),
    "own nil": Kind(
        "Keeping dangerous cards on a nil",
        "Duck with your highest card that loses. When you cannot follow suit, throw away the card"
        " that is most likely to win.",
        OWN_NIL,
    ),
    "cover": Kind(
        "Leaving partner's nil uncovered",
        "Play high while partner has yet to play, and keep your high cards once partner is safe.",
        COVER,
    ),
    "their nil": Kind(
        "Letting their nil off",
        "Lead low, and stay under a nil bidder who is winning the trick.",
        THEIR_NIL,
    ),
    "missed set": Kind(
        "Missing a chance to set them",
        "Count what they still need. When few tricks are spare, each one that you take may set"
        " them, and that is worth far more than a bag.",
        SET,
    ),
    "partners trick": Kind(
        "Spending a winner on partner's trick",
        "When partner is winning, play low, and keep your high cards and spades for later.",
        MAKE,
    ),
    "bags": Kind(
        "Taking tricks that you do not need",
        "Once your bid is made and they cannot be set, duck, and throw away high cards.",
    ),
    "missed trick": Kind(
        "Letting a needed trick go",
        "Count what your side still needs, and take a sure trick while your bid is short.",
        MAKE,
    ),
    "lead": Kind(
        "Costly leads",
        "Lead a boss before it can be cut, and watch who is out of a suit. Do not lead a king"
        " while the ace is out.",
        MAKE,
    ),
    "wasted card": Kind(
        "Spending the wrong card",
        "Win with the cheapest card that is safe. When you cannot win, keep the cards that may"
        " become a boss.",
        MAKE,
    ),
}
_KIND_OF_GOAL = {
    OWN_NIL: "own nil",
    COVER: "cover",
    THEIR_NIL: "their nil",
    SET: "missed set",
    BAGS: "bags",
    THEIR_BAGS: "bags",
}


def kind_of_bid(position: Position, bid: Bid, better: Bid) -> str:
    if position.rules.nil and NIL in (bid, better):
        return "rash nil" if bid == NIL else "missed nil"
    return "overbid" if bid > better else "underbid"


def kind_of_card(position: Position, card: Card, better: Card) -> str:
    """The kind of mistake that the card is beside a better one, by the coach's search."""
    verdict = coach_with(shipped_model(position.rules.variant)).weigh_cards(position)
    return kind_in(replace(verdict, card=better), card)


def kind_in(verdict: CardVerdict, card: Card) -> str:
    """The kind of mistake that the card is: the goal that it gives up, or the way that it does."""
    plan, facts = verdict.plan_against(card), Facts(verdict.position)
    if plan and plan.goal.kind in _KIND_OF_GOAL:
        return _KIND_OF_GOAL[plan.goal.kind]
    if facts.led is None:
        return "lead"
    if plan and facts.wins(plan.card) and not facts.wins(card):
        return "missed trick"
    is_partners = facts.winner == facts.partner and facts.wins(card)
    return "partners trick" if plan and is_partners and not facts.wins(plan.card) else "wasted card"
