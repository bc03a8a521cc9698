"""The cards that a person has been dealt, beside what chance expects."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from math import sqrt

from gameplay.models import Player, StoredSeat
from spades.cards import HAND_SIZE, SUITS, TRUMPS, Cards, each, only, whole
from spades.decks import DECKS, STANDARD, Deck

MOST_HANDS = 5000
_DECK_SIZE, _HIGH_IN_A_SUIT, _Z95 = 52, 3, 1.96


@dataclass(frozen=True)
class Luck:
    hands: int
    dealt: int
    expected: float
    margin: float
    """Nineteen players in twenty are dealt within this many of `expected`."""

    @property
    def low(self) -> int:
        return max(round(self.expected - self.margin), 0)

    @property
    def high(self) -> int:
        return round(self.expected + self.margin)


def _spades(deck: Deck) -> Cards:
    return deck.cards & TRUMPS


def _high_cards(deck: Deck) -> Cards:
    tops = (list(each(deck.cards & whole(suit)))[:_HIGH_IN_A_SUIT] for suit in SUITS)
    return sum(only(card) for top in tops for card in top)


def luck_of(player: Player) -> dict[str, Luck]:
    """The person's luck with each kind of card, over their latest hands, if they have had any."""
    seats = StoredSeat.objects.filter(player=player).order_by("-pk")[:MOST_HANDS]
    hands = defaultdict(list)
    for hand, deck in seats.values_list("hand", "round__game__rules__deck"):
        hands[deck].append(hand)
    kinds = {"Spades": _spades, "High cards": _high_cards}
    return {name: _luck(hands, kind) for name, kind in kinds.items() if hands}


def _luck(hands_by_deck: dict[str | None, list[Cards]], kind: Callable[[Deck], Cards]) -> Luck:
    dealt, expected, variance = 0, 0.0, 0.0
    for name, hands in hands_by_deck.items():
        cards = kind(DECKS[name] if name else STANDARD)
        share = cards.bit_count() / _DECK_SIZE
        dealt += sum((hand & cards).bit_count() for hand in hands)
        expected += len(hands) * HAND_SIZE * share
        without_replacement = (_DECK_SIZE - HAND_SIZE) / (_DECK_SIZE - 1)
        variance += len(hands) * HAND_SIZE * share * (1 - share) * without_replacement
    return Luck(sum(map(len, hands_by_deck.values())), dealt, expected, _Z95 * sqrt(variance))
