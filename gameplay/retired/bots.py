from gameplay.bots.names import LEVELS
from gameplay.bots.weighing import Weighing
from gameplay.turns.levels import is_slow
from spades.cards import Card

SEARCHING_LEVELS = set(filter(is_slow, LEVELS))


def entry_of(contest: Weighing, card: Card) -> int:
    return contest.results.index(contest.result_of(card))
