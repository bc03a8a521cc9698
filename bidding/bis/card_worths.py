"""regularTakes, shared out among the cards that earn it."""

from dataclasses import dataclass

from bidding.bis.probability_tables import COUNTED_TRICKS, ProbabilityTables
from bidding.bis.regular_takes import honour_takes, running_cards, side_suit_takes, spade_takes
from spades.board import View
from spades.cards import ACE, SIDE_SUITS, TRUMPS, Card, card_of, each, whole


@dataclass(frozen=True)
class CardWorth:
    takes: float
    use: str
    """How the card earns its takes: `honour`, `length` or `cut`."""


def card_worths(tables: ProbabilityTables, view: View) -> dict[Card, CardWorth]:
    counted = spade_takes(tables, view)
    spades = list(each(view.hand & TRUMPS))
    kept = spades[: len(spades) - counted.cutting]
    worths = {card: CardWorth(1.0, "honour") for card in kept[: counted.honours]}
    worths |= {card: CardWorth(1.0, "length") for card in kept[len(kept) - counted.length :]}
    for card in spades[len(kept) :]:
        worths[card] = CardWorth(float(counted.cuts) / counted.cutting, "cut")
    for suit in SIDE_SUITS:
        if run := running_cards(view, suit):
            takes = float(side_suit_takes(tables, view, suit)) / run
            top = list(each(view.hand & whole(suit)))[:run]
            worths |= dict.fromkeys(top, CardWorth(takes, "length"))
            continue
        for trick in range(COUNTED_TRICKS):
            if takes := float(honour_takes(tables, view, suit, trick)):
                worths[card_of(suit, ACE - trick)] = CardWorth(takes, "honour")
    return worths
