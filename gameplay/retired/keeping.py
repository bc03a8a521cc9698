from gameplay.coach.aims import Aim
from gameplay.coach.facts import Facts
from spades.cards import Card


def for_a_later_trick(facts: Facts, card: Card, aim: Aim) -> list[str]:  # noqa: ARG001
    """Only a search can tell what a card is kept for, so this says no more than how it stands."""
    return [facts.rank(aim.instead_of), f"Keep {facts.the(aim.instead_of)} for later."]
