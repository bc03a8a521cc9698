"""The kinds of mistake, so that a person can be told which one they make most."""

from typing import NamedTuple

from gameplay.coach.facts import Facts
from spades.board import NIL, Bid
from spades.cards import Card
from spades.position import Position


class Kind(NamedTuple):
    name: str
    advice: str


KINDS = {
    "overbid": Kind(
        "Bidding too high",
        "Count aces, kings with a card beside them, and spades after your third. Being set costs"
        " far more than a bag.",
    ),
    "underbid": Kind(
        "Bidding too low",
        "Each trick that you bid scores 10, and each that you do not is only a bag. Count your"
        " long spades, and the short suits that you can cut.",
    ),
    "rash nil": Kind(
        "Risky nils",
        "A nil needs low cards in every suit, and few spades. One high spade is enough to sink it.",
    ),
    "missed nil": Kind(
        "Passing up a nil",
        "With few spades, and low cards under your high ones, a nil is worth far more than a bid"
        " of 1 or 2.",
    ),
    "own nil": Kind(
        "Keeping dangerous cards on a nil",
        "Duck with your highest card that loses. When you cannot follow suit, throw away the card"
        " that is most likely to win.",
    ),
    "cover": Kind(
        "Leaving partner's nil uncovered",
        "Play high while partner has yet to play, and keep your high cards once partner is safe.",
    ),
    "their nil": Kind(
        "Letting their nil off",
        "Lead low, and stay under a nil bidder who is winning the trick.",
    ),
    "partners trick": Kind(
        "Spending a winner on partner's trick",
        "When partner is winning, play low, and keep your high cards and spades for later.",
    ),
    "bags": Kind(
        "Taking tricks that you do not need",
        "Once your bid is made and they cannot be set, duck, and throw away high cards.",
    ),
    "missed trick": Kind(
        "Letting a needed trick go",
        "Count what each side still needs. Take a sure trick while your bid is short, or when it"
        " helps to set them.",
    ),
    "lead": Kind(
        "Costly leads",
        "Lead a boss before it can be cut, and watch who is out of a suit. Do not lead a king"
        " while the ace is out.",
    ),
    "wasted card": Kind(
        "Spending the wrong card",
        "Win with the cheapest card that is safe. When you cannot win, keep the cards that may"
        " become a boss.",
    ),
}


def kind_of_bid(position: Position, bid: Bid, better: Bid) -> str:
    if position.rules.nil and NIL in (bid, better):
        return "rash nil" if bid == NIL else "missed nil"
    return "overbid" if bid > better else "underbid"


def kind_of_card(position: Position, card: Card, better: Card) -> str:
    facts = Facts(position)
    took, should_take = facts.wins(card), facts.wins(better)
    is_short = facts.is_open(facts.seat)
    cases = {
        "own nil": facts.is_on_nil(facts.seat),
        "cover": facts.is_on_nil(facts.partner)
        and facts.partner in (facts.winner, *facts.still_to_play),
        "their nil": not should_take and any(map(facts.is_on_nil, facts.opponents)),
        "lead": facts.led is None,
        "partners trick": took and not should_take and facts.winner == facts.partner,
        "bags": took and not should_take and not is_short,
        "missed trick": should_take and not took,
    }
    return next((kind for kind, applies in cases.items() if applies), "wasted card")
