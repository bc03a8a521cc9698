"""The reason for a card: its plan where a search has found one, and otherwise what is known."""

from gameplay.bots.counting import equals, turn_of
from gameplay.coach.aims import SET, Aim
from gameplay.coach.facts import Facts
from gameplay.coach.plans.demands import demand_of
from gameplay.coach.plans.plan import Plan
from gameplay.coach.plans.words import demand_in_words, plan_in_words
from spades.cards import Card, Cards, above, beating, below, suit_of
from spades.notation import SUIT_NAMES
from spades.position import Position

_MANY_BAGS = 6

Sentences = list[str]


def reason_for_card(
    position: Position,
    card: Card,
    *,
    is_bid_lost: bool = False,  # noqa: ARG001
    aim: Aim | None = None,
    plan: Plan | None = None,
) -> str:
    """Say why the card, which must be legal, makes sense. Only what the seat can see is used.

    Without a `plan` it guesses at no purpose. It says where the round stands, or the goal of an
    `aim`, and what the card does to this trick. `is_bid_lost` is ignored.
    """
    if position.legal_cards.bit_count() == 1:
        return "It is the only legal card."
    facts, equal = Facts(position), int(equals(turn_of(position.view), card))
    if equal == facts.legal:
        in_sequence = "Your choices are equal, since no card between them is still out."
        is_beaten = facts.led is not None and not facts.wins(card)
        sentences = [
            in_sequence,
            facts.tricks_needed(facts.seat) if is_beaten else facts.rank(card),
        ]
    elif plan:
        sentences = [demand_in_words(facts, demand_of(facts)), *plan_in_words(facts, plan)]
    else:
        demand = demand_in_words(facts, demand_of(facts))
        sentences = [demand, *_standing(facts, aim), *_in_this_trick(facts, card, equal)]
    return " ".join(one for one in sentences if one and not _repeats(one, sentences[0]))


def _repeats(sentence: str, demand: str) -> bool:
    """Whether it only says who bid a nil that the demand has named."""
    who = sentence.removesuffix(" bid nil.").lower()
    return ("your nil" if who == "you" else f"{who}'s nil") in demand.lower()


def _standing(facts: Facts, aim: Aim | None) -> Sentences:
    if facts.is_on_nil(facts.seat):
        return ["You bid nil."]
    others = [
        seat for seat in (facts.partner, *facts.opponents) if seat not in (None, facts.winner)
    ]
    nils = [
        f"{facts.name(seat)} bid nil."
        for seat in others
        if seat is not None and facts.is_on_nil(seat)
    ]
    is_settled = not facts.wants_tricks
    if (aim and aim.goal == SET) or (is_settled and facts.is_open(facts.rival)):
        return [
            *nils,
            facts.tricks_needed(facts.seat) * is_settled,
            facts.tricks_needed(facts.rival),
        ]
    has_many = is_settled and facts.bag_count(facts.seat) >= _MANY_BAGS
    return [*nils, facts.tricks_needed(facts.seat), facts.bags(facts.seat) * has_many]


def _in_this_trick(facts: Facts, card: Card, equal: Cards) -> Sentences:
    if facts.led is None or facts.to_beat is None:
        voids = (facts.void(seat, suit_of(card)) for seat in (*facts.opponents, facts.partner))
        return [next(filter(None, voids), ""), facts.rank(card)]
    others = facts.legal & ~equal
    winners, follows = facts.legal & beating(facts.to_beat), suit_of(card) == facts.led
    if facts.wins(card):
        is_cheapest = not winners & others & below(card)
        if facts.winner == facts.partner and facts.is_on_nil(facts.partner):
            return [facts.trick_so_far(), "Cover the nil."]
        cut = "" if follows else f"You have no {SUIT_NAMES[facts.led]}, so cut."
        if facts.still_to_play:
            return [cut, facts.rank(card)]
        return [cut, "This is your cheapest winner." if is_cheapest else "This takes the trick."]
    is_worth_naming = winners or facts.winner == facts.partner or facts.is_on_nil(facts.winner)
    start = facts.trick_so_far() if is_worth_naming else "You cannot win this trick."
    if not follows:
        return [start, facts.rank(card)]
    if not others & below(card):
        return [start, "Play your lowest."]
    is_highest = not others & ~winners & above(card)
    return [start, "Duck with your highest card that loses." if is_highest else facts.rank(card)]
