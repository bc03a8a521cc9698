"""A bot as compiled code takes it."""

from bidding.packed import Bidder
from gameplay.bots.choice import Choice
from gameplay.bots.srp import srp
from gameplay.bots.uct import Search, uct
from gameplay.bots.weights import Weights
from gameplay.bots.wrp import wrp
from spades.bits import count
from spades.board import View, legal_cards, tricks_left
from spades.chance import Dice
from spades.compiled import Record, compiled, jitable


class CardPlayer(Record):
    is_weak: bool
    search_tricks: int
    """X in UCT(X): the last so many tricks are searched."""
    iterations: int
    weights: Weights


class PackedBot(Record):
    bidder: Bidder
    player: CardPlayer


@jitable
def searches(player: CardPlayer, view: View) -> bool:
    board = view.board
    return tricks_left(board) <= player.search_tricks and count(legal_cards(board, view.hand)) > 1


@compiled
def choose_card(player: CardPlayer, view: View, search: Search, dice: Dice) -> Choice:
    if searches(player, view):
        return uct(search, view, player.weights, dice, player.iterations)
    return wrp(view) if player.is_weak else srp(view, player.weights)
