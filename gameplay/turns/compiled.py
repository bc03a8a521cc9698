"""A bot's turn in compiled code. `python` has the same for one move at a time."""

import threading
from collections.abc import Collection
from typing import Annotated, Any

from bidding.decide import call_blind, decide_bid
from bidding.decision import Decision, Estimate
from gameplay.bots.choice import chosen_card
from gameplay.bots.packed import PackedBot
from gameplay.bots.play import choose_card
from spades.board import BLIND_NIL, PLAYS, Board, View, place_card
from spades.cards import Card, Cards
from spades.chance import Dice
from spades.compiled import Array, Record, compiled, jitable, overwrite
from spades.dealing import Hands
from spades.phases import Phase
from spades.round import Round
from spades.seats import Seat


@jitable
def choose_bid(bot: PackedBot, board: Board, dealt: Cards, dice: Dice) -> Decision:
    """The bid of the seat in turn. A blind nil is made unseen, so its estimate is empty."""
    call = call_blind(bot.bidder, board)
    if call.bid == BLIND_NIL:
        return Decision(call, Estimate(0.0, 0.0, 0.0, 0.0, 0.0, False, 0), 0.0)
    return decide_bid(bot.bidder, View(dealt, board), dice)


@jitable
def play_card(bot: PackedBot, board: Board, dealt: Cards, dice: Dice) -> Card:
    """Play the card that the bot chooses for the seat in turn, and return it."""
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
    """The cards that bots play until it is a person's turn, or the round ends."""
    stops = sum(1 << seat for seat in people)
    count = _play_until(stops, played.board, played.hands, bot, dice, _scratch.rooms)
    return list(_scratch.cards[:count].tolist())


@compiled
def _play_until(
    stops: int, start: Board, hands: Hands, bot: PackedBot, dice: Dice, rooms: Any
) -> int:
    room = rooms[0]
    count = 0
    board = room.board
    overwrite(board, start)
    while board.phase == Phase.PLAYING and not stops >> board.turn & 1:
        room.cards[count] = play_card(bot, board, hands[board.turn], dice)
        count += 1
    return count
