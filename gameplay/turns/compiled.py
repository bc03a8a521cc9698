"""Bots' cards on a board whose four hands are known. Each bot is shown only its own."""

import threading
from collections.abc import Collection
from typing import Annotated, Any

from gameplay.bots.choice import chosen_card
from gameplay.bots.packed import PackedBot
from gameplay.bots.play import choose_card
from spades.board import PLAYS, Board, View, place_card
from spades.cards import Card, Cards
from spades.chance import Dice
from spades.compiled import Array, Record, compiled, jitable, overwrite
from spades.dealing import Hands
from spades.round import Round
from spades.seats import Seat


@jitable
def play_card(bot: PackedBot, board: Board, dealt: Cards, dice: Dice) -> Card:
    card = chosen_card(choose_card(bot, View(dealt & ~board.played, board), dice))
    place_card(board, card)
    return card


class _Room(Record):
    board: Board
    cards: Annotated[Array[int], PLAYS]


class _Scratch(threading.local):
    def __init__(self) -> None:
        self.rooms = _Room.many(1)
        self.cards = self.rooms["cards"][0]


_scratch = _Scratch()


def cards_until(people: Collection[Seat], played: Round, bot: PackedBot, dice: Dice) -> list[Card]:
    """What bots play until it is a person's turn, or the round ends."""
    stops = sum(1 << seat for seat in people)
    count = _play_until(stops, played.board, played.hands, bot, dice, _scratch.rooms)
    return list(_scratch.cards[:count].tolist())


@compiled
def _play_until(
    stops: int, start: Board, hands: Hands, bot: PackedBot, dice: Dice, rooms: Any
) -> int:
    room, count = rooms[0], 0
    board = room.board
    overwrite(board, start)
    while board.plays_made < PLAYS and not stops >> board.turn & 1:
        room.cards[count] = play_card(bot, board, hands[board.turn], dice)
        count += 1
    return count
