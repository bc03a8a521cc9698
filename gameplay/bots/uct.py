"""UCT for the playing phase, as in the paper's Algorithm 2."""

import time
from math import inf, log, sqrt
from typing import Annotated

from gameplay.bots.choice import Choice, Reason, choose, chosen_card
from gameplay.bots.goals import rival_of
from gameplay.bots.packed import CardPlayer, PackedBot
from gameplay.bots.srp import srp
from gameplay.bots.weights import Weights
from spades.bits import count, lowest
from spades.board import PLAYS, Board, View, legal_cards, tricks_left
from spades.cards import NO_CARD, Card, Cards, without_lowest
from spades.chance import Dice
from spades.compiled import Array, Record, compiled, jitable, not_inlined, on_stack, overwrite
from spades.dealing import Deal, deal_unseen
from spades.moves import place_card
from spades.scoring import score

EXPLORATION = 100.0
"""C in the paper, in points: about what a set contract or a nil swings."""
_BETWEEN_CLOCK_CHECKS = 500


class Search(Record):
    """A search's counts, and the deal and board of the round that it is imagining."""

    iterations: int
    visits: Annotated[Array[int], 64]
    gaps: Annotated[Array[float], 64]
    """For each card, the sum over its visits of our points less theirs."""
    deal: Deal
    board: Board
    weights: Weights
    """The weights of the SRP that plays each imagined round out."""


_SEARCH = Search.layout()


@not_inlined
def play_by_uct(bot: PackedBot, view: View, dice: Dice) -> Choice:
    """Play as SRP until the last tricks, and then search."""
    if uses_uct(bot.player, view):
        return uct(view, bot.player.weights, dice, bot.player.iterations)
    return srp(view, bot.player.weights)


@jitable
def uses_uct(player: CardPlayer, view: View) -> bool:
    board = view.board
    return tricks_left(board) <= player.uct_tricks and count(legal_cards(board, view.hand)) > 1


@compiled
def uct(view: View, weights: Weights, dice: Dice, iterations: int) -> Choice:
    search = on_stack(_SEARCH)
    overwrite(search.weights, weights)
    return _search_on(search, view, dice, iterations)


def timed_uct(view: View, weights: Weights, dice: Dice, seconds: float) -> Choice:
    deadline, search = time.monotonic() + seconds, Search.new(weights=weights)
    while True:
        choice = _search_on(search, view, dice, _BETWEEN_CLOCK_CHECKS)
        if time.monotonic() >= deadline:
            return choice


@compiled
def _search_on(search: Search, view: View, dice: Dice, iterations: int) -> Choice:
    legal = legal_cards(view.board, view.hand)
    for _ in range(iterations):
        deal_unseen(search.deal, view, dice)
        card = _most_promising(search, legal, EXPLORATION)
        search.gaps[card] += _play_out(search, view, card)
        search.visits[card] += 1
        search.iterations += 1
    return choose(_most_promising(search, legal, 0.0), Reason.SEARCHED)


@jitable
def _most_promising(search: Search, cards: Cards, exploration: float) -> Card:
    best, best_bound = NO_CARD, -inf
    while cards:
        card, cards = lowest(cards), without_lowest(cards)
        visits = search.visits[card]
        if not visits:
            return card
        bound = search.gaps[card] / visits + exploration * sqrt(log(search.iterations) / visits)
        if bound > best_bound:
            best, best_bound = card, bound
    return best


@jitable
def _play_out(search: Search, view: View, card: Card) -> int:
    """Play the card, let SRP finish the round in every seat, and return the point gap."""
    board, us = search.board, view.board.turn
    overwrite(board, view.board)
    place_card(board, card)
    while board.plays_made < PLAYS:
        hand = search.deal.hands[board.turn] & ~board.played
        place_card(board, chosen_card(srp(View(hand, board), search.weights)))
    return score(board, us).points - score(board, rival_of(view.board, us)).points
