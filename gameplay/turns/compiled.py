"""A bot's turn in compiled code. `python` has the same for one move at a time."""

import threading
from collections.abc import Collection
from typing import Annotated

from bidding.bis.house_rules import blind_six_call
from bidding.decide import call_blind, decide_bid, wants_new_deal
from bidding.decision import Decision, Estimate
from gameplay.bots.choice import chosen_card
from gameplay.bots.packed import PackedBot
from gameplay.bots.play import choose_card
from spades.board import NO_BID, PLAYS, Board, View, is_trick_of_clubs
from spades.cards import NO_CARD, Card, Cards
from spades.chance import Dice
from spades.compiled import (
    Array,
    Record,
    compiled,
    inlined,
    jitable,
    not_inlined,
    overwrite,
)
from spades.dealing import Hands
from spades.moves import knowing_own_pass, place_card
from spades.phases import Phase
from spades.round import Round
from spades.seats import Seat
from spades.stakes import weigh_bid


@inlined
def _as_seen_by(bot: PackedBot, board: Board, with_partner: Cards) -> Board:
    """The board itself, or a copy with what only this seat knows or believes."""
    seen = knowing_own_pass(board, with_partner, bot.is_misled)
    if bot.is_misled:
        _mislead(bot, seen)
    return seen


@not_inlined
def _mislead(bot: PackedBot, board: Board) -> None:
    must_play_clubs = is_trick_of_clubs(board) and board.phase == Phase.PLAYING
    overwrite(board.rules, bot.believed)
    board.rules.first_trick_clubs |= must_play_clubs
    for seat in range(4):
        weigh_bid(board, seat)


@jitable
def choose_bid(bot: PackedBot, board: Board, dealt: Cards, dice: Dice) -> Decision:
    """The bid of the seat in turn, or `NO_BID` for a misdeal. A blind bid has an empty estimate."""
    seen = _as_seen_by(bot, board, 0)
    call = blind_six_call(bot.bidder.tuning, seen)
    if call.bid == NO_BID:
        call = call_blind(bot.bidder, seen)
    if call.bid == NO_BID and not asks_misdeal(bot, board, dealt):
        return decide_bid(bot.bidder, View(dealt, seen), dice)
    return Decision(call, Estimate(0.0, 0.0, 0.0, 0.0, 0.0, False, 0, 0), 0.0)


@jitable
def asks_misdeal(bot: PackedBot, board: Board, dealt: Cards) -> bool:
    if not board.rules.misdeal:
        return False
    return wants_new_deal(bot.bidder, View(dealt, _as_seen_by(bot, board, 0)))


@jitable
def play_card(bot: PackedBot, board: Board, hand: Cards, passed: Cards, dice: Dice) -> Card:
    """Play the card that the bot chooses for the seat in turn, and return it.

    `hand` is the seat's thirteen cards after any passing, and `passed` the cards that it gave.
    """
    seen = _as_seen_by(bot, board, passed & ~hand)
    card = chosen_card(choose_card(bot, View(hand & ~board.played, seen), dice))
    place_card(board, card)
    return card


class _Room(Record):
    board: Board
    cards: Annotated[Array[int], PLAYS]


class _Scratch(threading.local):
    def __init__(self) -> None:
        rooms = _Room.many(1)
        self.room, self.cards = rooms[0], rooms["cards"][0]


_scratch = _Scratch()


def cards_until(
    people: Collection[Seat], played: Round, bot: PackedBot, dice: Dice, after: Card = NO_CARD
) -> list[Card]:
    """The cards that bots play until it is a person's turn, or the round ends.

    If `after` is given, the seat in turn first plays that card, which must be legal.
    """
    stops = sum(1 << seat for seat in people)
    hands = played.hands_after_passing, played.passed_by_seat
    count = _play_until(stops, after, played.board, hands, bot, dice, _scratch.room)
    return list(_scratch.cards[:count].tolist())


def compile_cards_until() -> None:
    """Compile it without first waiting for the code that a `Round` needs."""
    no_cards = (0, 0, 0, 0)
    over = Board.new(phase=Phase.OVER.value)
    _play_until(0, NO_CARD, over, (no_cards, no_cards), PackedBot.new(), Dice.new(), _scratch.room)


@compiled
def _play_until(
    stops: int,
    after: Card,
    start: Board,
    cards: tuple[Hands, Hands],
    bot: PackedBot,
    dice: Dice,
    room: _Room,
) -> int:
    hands, passed = cards
    count = 0
    board = room.board
    overwrite(board, start)
    if after != NO_CARD:
        place_card(board, after)
    while board.phase == Phase.PLAYING and not stops >> board.turn & 1:
        room.cards[count] = play_card(bot, board, hands[board.turn], passed[board.turn], dice)
        count += 1
    return count
