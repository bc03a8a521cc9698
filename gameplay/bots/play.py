"""The one door through which every card player's card comes."""

from gameplay.bots.choice import Choice
from gameplay.bots.packed import CardPlayer, PackedBot
from gameplay.bots.search.contest import Contest
from gameplay.bots.search.search import search
from gameplay.bots.srp import srp
from gameplay.bots.uct import uct
from gameplay.bots.wrp import wrp
from spades.bits import count
from spades.board import View, legal_cards, tricks_left
from spades.chance import Dice
from spades.compiled import compiled, jitable, on_stack

_CONTEST = Contest.layout()


@jitable
def uses_uct(player: CardPlayer, view: View) -> bool:
    board = view.board
    return tricks_left(board) <= player.uct_tricks and count(legal_cards(board, view.hand)) > 1


@compiled
def choose_card(bot: PackedBot, view: View, dice: Dice) -> Choice:
    player = bot.player
    if player.search.samples:
        return search(bot, on_stack(_CONTEST), view, dice)
    if uses_uct(player, view):
        return uct(view, player.weights, dice, player.iterations)
    return wrp(view) if player.is_weak else srp(view, player.weights)
