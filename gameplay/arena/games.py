"""Whole games between compiled bots, each round written to a log."""

from typing import Annotated, Any

import numpy as np

from bidding.bis.success_curves import earlier_bids
from bidding.decide import call_blind, decide_bid
from gameplay.arena.cards import play_card
from gameplay.bots.packed import PackedBot
from spades.board import BLIND_NIL, PLAYS, Board, View, open_round, place_bid
from spades.chance import Dice, reseed, roll
from spades.compiled import Array, PerSeat, PerSide, Record, compiled, jitable, overwrite
from spades.dealing import Deal, deal_deck
from spades.rules import Rules, pack_rules
from spades.scoring import score, winner
from spades.seats import NOBODY, NORTH_SOUTH, Side, left_of

Log = np.ndarray[Any, np.dtype[np.void]]
"""An array of `LoggedRound`."""

Seating = tuple[PackedBot, PackedBot, PackedBot, PackedBot]
"""From North, clockwise."""

_FULL = -1


class LoggedBid(Record):
    why: int
    sequence: int
    nil_value: float
    nil_probability: float
    signalled: bool
    explore_chance: float


class LoggedRound(Record):
    game: int
    first_side: int
    """The side of the bot that was seated North. The second game of a pair moves it East."""
    hands: PerSeat
    bids: Annotated[Array[LoggedBid], 4]
    """By seat."""
    board: Board
    """After the last card."""
    points: PerSide
    winner: int
    """The side that won the game with this round, or `NOBODY`."""


class Room(Record):
    """All that changes as games are played. Each thread needs its own."""

    board: Board
    deal: Deal
    dealing_dice: Dice
    bots_dice: Dice
    duplicate: bool
    """Whether games 2n and 2n + 1 are a pair: the same deals, with the sides swapped."""
    first_side: int


def play_games(seats: Seating, rules: Rules, seed: int, games: range, *, duplicate: bool) -> Log:
    """Each game depends only on the seed and its number."""
    room = Room.new(board=Board.new(rules=pack_rules(rules)), duplicate=duplicate)
    rounds_a_game = 3 + rules.goal // 60
    while True:
        log = LoggedRound.many(len(games) * rounds_a_game)
        logged = _play_games(seats, room, seed, games.start, games.stop, log)
        if logged != _FULL:
            return log[:logged]
        rounds_a_game *= 2


@compiled
def _play_games(seats: Seating, room: Room, seed: int, start: int, stop: int, log: Any) -> int:
    logged = 0
    for game in range(start, stop):
        start_game(room, seed, game)
        bots = (seats[3], seats[0], seats[1], seats[2]) if room.first_side else seats
        won_by = NOBODY
        while won_by == NOBODY:
            if logged == len(log):
                return _FULL
            log[logged].game, log[logged].first_side = game, room.first_side
            won_by = _play_round(bots, room, log[logged])
            logged += 1
    return logged


@compiled
def start_game(room: Room, seed: int, game: int) -> None:
    deals, room.first_side = divmod(game, 2) if room.duplicate else (game, NORTH_SOUTH)
    reseed(room.dealing_dice, seed, 2 * deals)
    reseed(room.bots_dice, seed, 2 * deals + 1)
    room.board.dealer = roll(room.dealing_dice, 4)
    for side in range(2):
        room.board.scores[side] = room.board.bags[side] = 0


@jitable
def _play_round(bots: Seating, room: Room, logged: LoggedRound) -> Side:
    board, hands = room.board, room.deal.hands
    open_round(board, left_of(board.dealer))
    deal_deck(room.deal, board.rules.deck, room.dealing_dice)
    for _ in range(4):
        logged.hands[board.turn] = hands[board.turn]
        _bid(bots[board.turn], room, logged.bids[board.turn])
    for _ in range(PLAYS):
        play_card(bots[board.turn], board, hands[board.turn], room.bots_dice)

    overwrite(logged.board, board)
    for side in range(2):
        result = score(board, side)
        logged.points[side] = result.points
        board.scores[side] += result.points
        board.bags[side] = result.bags
    logged.winner = winner(board.rules, board.scores[0], board.scores[1])
    return logged.winner


@jitable
def _bid(bot: PackedBot, room: Room, logged: LoggedBid) -> None:
    board = room.board
    logged.sequence = earlier_bids(board)
    call = call_blind(bot.bidder, board)
    if call.bid != BLIND_NIL:
        view = View(room.deal.hands[board.turn], board)
        call, estimate, logged.explore_chance = decide_bid(bot.bidder, view, room.bots_dice)
        logged.signalled = estimate.signalled
        logged.nil_value, logged.nil_probability = estimate.nil_value, estimate.nil_probability
    logged.why = call.why.value
    place_bid(board, call.bid)
