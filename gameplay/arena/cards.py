"""Bots' cards on a board whose four hands are known. Each bot is shown only its own."""

import threading
from collections.abc import Collection
from typing import Annotated, Any

from gameplay.bots.choice import chosen_card
from gameplay.bots.packed import CardPlayer, choose_card
from gameplay.bots.uct import Search
from spades.board import PLAYS, Board, View, place_card
from spades.cards import Card, Cards
from spades.chance import Dice
from spades.compiled import Array, Record, compiled, jitable, overwrite
from spades.dealing import Hands
from spades.round import Round
from spades.seats import Seat


@jitable
def play_card(player: CardPlayer, board: Board, dealt: Cards, search: Search, dice: Dice) -> Card:
    card = chosen_card(choose_card(player, View(dealt & ~board.played, board), search, dice))
    place_card(board, card)
    return card


class _Room(Record):
    board: Board
    search: Search
    cards: Annotated[Array[int], PLAYS]


class _Scratch(threading.local):
    def __init__(self) -> None:
        self.rooms = _Room.many(1)
        self.cards = self.rooms["cards"][0]


_scratch = _Scratch()


def cards_until(
    people: Collection[Seat], played: Round, player: CardPlayer, dice: Dice
) -> list[Card]:
    """What bots play until it is a person's turn, or the round ends."""
    stops = sum(1 << seat for seat in people)
    count = _play_until(stops, played.board, played.hands, player, dice, _scratch.rooms)
    return list(_scratch.cards[:count].tolist())


@compiled
def _play_until(
    stops: int, start: Board, hands: Hands, player: CardPlayer, dice: Dice, rooms: Any
) -> int:
    room, count = rooms[0], 0
    board = room.board
    overwrite(board, start)
    while board.plays_made < PLAYS and not stops >> board.turn & 1:
        room.cards[count] = play_card(player, board, hands[board.turn], room.search, dice)
        count += 1
    return count
