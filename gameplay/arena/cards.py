"""Bots' cards on a board whose four hands are known. Each bot is shown only its own."""

from collections.abc import Collection
from typing import Any

import numpy as np

from gameplay.bots.choice import chosen_card
from gameplay.bots.packed import CardPlayer, choose_card
from gameplay.bots.uct import Search
from spades.board import PLAYS, Board, View, place_card
from spades.cards import Card, Cards
from spades.chance import Dice
from spades.compiled import Record, compiled, jitable, overwrite
from spades.dealing import Hands
from spades.round import Round
from spades.seats import Seat


@jitable
def play_card(player: CardPlayer, board: Board, dealt: Cards, search: Search, dice: Dice) -> Card:
    card = chosen_card(choose_card(player, View(dealt & ~board.played, board), search, dice))
    place_card(board, card)
    return card


def cards_until(
    people: Collection[Seat], played: Round, player: CardPlayer, dice: Dice
) -> list[Card]:
    """What bots play until it is a person's turn, or the round ends."""
    cards, stops = np.zeros(PLAYS, np.int64), sum(1 << seat for seat in people)
    count = _play_until(stops, played.board, played.hands, player, dice, _Room.new(), cards)
    return list(cards[:count].tolist())


class _Room(Record):
    board: Board
    search: Search


@compiled
def _play_until(
    stops: int, start: Board, hands: Hands, player: CardPlayer, dice: Dice, room: _Room, cards: Any
) -> int:
    board, count = room.board, 0
    overwrite(board, start)
    while board.plays_made < PLAYS and not stops >> board.turn & 1:
        cards[count] = play_card(player, board, hands[board.turn], room.search, dice)
        count += 1
    return count
