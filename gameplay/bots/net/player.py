"""The card player `net`: value each card worth a thought, and play the best."""

from math import inf, sqrt
from typing import Annotated

from gameplay.bots.choice import Choice, choose, chosen_card
from gameplay.bots.counting import Turn, equals, turn_of, winners
from gameplay.bots.net.facts import Inputs, Scene, describe_card, describe_scene
from gameplay.bots.net.network import NET, CardUnits, SceneUnits, see_card, see_scene, see_suit
from gameplay.bots.net.reasons import reason_for_card
from gameplay.bots.packed import CardPlayer, PackedBot
from gameplay.bots.srp import srp
from gameplay.bots.trust import cards_to_consider, gain_required, is_saving_bag
from spades.bits import lowest
from spades.board import View
from spades.cards import HAND_SIZE, Card, Cards, holds, only, suit_of, without_lowest
from spades.chance import Dice
from spades.compiled import Array, Record, jitable, not_inlined, on_stack
from spades.compiler.addresses import record_at

_FOR_THE_BOOK = 0.0005
"""Between cards that are as good as each other, SRP's is the one that a partner expects."""
_NEVER = 10.0

_FACTS, _SCENE = Inputs.layout(), Scene.layout()
_CARD_UNITS, _SCENE_UNITS = CardUnits.layout(), SceneUnits.layout()


class Opinion(Record):
    """What the network makes of a turn. Of cards that are equally good, it lists one."""

    by_srp: int
    count: int
    cards: Annotated[Array[int], HAND_SIZE]
    values: Annotated[Array[float], HAND_SIZE]
    """The network's outputs. Their differences, times `unit`, are differences in win chance."""
    unit: float
    best: int
    """The index of the card to play."""


OPINION = Opinion.layout()


@not_inlined
def play_by_net(bot: PackedBot, view: View, _dice: Dice) -> Choice:
    opinion = on_stack(OPINION)
    form_opinion(bot.player, view, opinion)
    return choice_of(view, opinion)


@jitable
def choice_of(view: View, opinion: Opinion) -> Choice:
    card = opinion.cards[opinion.best]
    if card == chosen_card(opinion.by_srp):
        return opinion.by_srp
    return choose(card, reason_for_card(turn_of(view), card))


@jitable
def unit_of(span: float) -> float:
    """The win chance for which an output of 1 stands, with so much of it at stake."""
    return sqrt(span) / 10


@jitable
def distinct_cards(turn: Turn, by_srp: Card) -> Cards:
    """One card from each run of equals among those worth a thought: SRP's, or else the lowest."""
    cards, left = 0, cards_to_consider(turn)
    while left:
        run = equals(turn, lowest(left)) & left
        cards |= run & only(by_srp) or run & -run
        left &= ~run
    return cards


@jitable
def _handicap(turn: Turn, card: Card, by_srp: Choice) -> float:
    """The gain in win chance that the network must see in the card, to play it.

    Without a search to confirm it, no gain excuses a card that SRP would not play and that partner
    would question. The same goes for taking a late trick whose bag would save the game.
    """
    if card == chosen_card(by_srp):
        return gain_required(turn, card)
    if is_saving_bag(turn, by_srp):
        return _NEVER if holds(winners(turn), card) else _FOR_THE_BOOK
    return _NEVER if gain_required(turn, card) else _FOR_THE_BOOK


@not_inlined
def form_opinion(player: CardPlayer, view: View, opinion: Opinion) -> None:
    turn = turn_of(view)
    opinion.by_srp = srp(view, player.weights)
    cards = distinct_cards(turn, chosen_card(opinion.by_srp))
    opinion.count, opinion.best, opinion.cards[0], opinion.values[0] = 1, 0, lowest(cards), 0.0
    opinion.unit = 1.0
    if not without_lowest(cards):
        return
    net, scene, units = record_at(NET, player.net), on_stack(_SCENE), on_stack(_SCENE_UNITS)
    facts, card_units = on_stack(_FACTS), on_stack(_CARD_UNITS)
    opinion.unit = unit_of(describe_scene(turn, scene))
    see_scene(net, scene, units)
    entry, suit, most = 0, -1, -inf
    while cards:
        card, cards = lowest(cards), without_lowest(cards)
        if suit != suit_of(card):
            suit = suit_of(card)
            see_suit(net, units, suit)
        describe_card(turn, card, opinion.by_srp, facts)
        value = see_card(net, units, facts, card_units)
        opinion.cards[entry], opinion.values[entry] = card, value
        merit = value * opinion.unit - _handicap(turn, card, opinion.by_srp)
        if merit > most:
            opinion.best, most = entry, merit
        entry += 1
    opinion.count = entry
