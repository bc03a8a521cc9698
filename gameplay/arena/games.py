"""Whole games between compiled bots, each round written to a log."""

from typing import Annotated, Any

import numpy as np

from bidding.bis.success_curves import earlier_bids
from gameplay.bots.packed import PackedBot
from gameplay.turns.compiled import choose_bid, play_card
from spades.board import BLIND_NIL, Board, open_round, place_bid
from spades.chance import Dice, reseed, roll
from spades.compiled import Array, PerSeat, Record, compiled, jitable, overwrite
from spades.dealing import Deal, deal_deck
from spades.phases import Phase
from spades.round import Round
from spades.rules import Rules, pack_rules
from spades.scoring import standing_with, tricks_taken, winner
from spades.seats import NOBODY, NORTH_SOUTH, Side, bidding_order, left_of
from spades.standing import Standing

Log = np.ndarray[Any, np.dtype[np.void]]
"""An array of `LoggedRound`."""

Seating = tuple[PackedBot, PackedBot, PackedBot, PackedBot]
"""The bot in each seat, from North clockwise."""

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
    """The first bot's first seat: North, or East in the second game of a pair."""
    hands: PerSeat
    bids: Annotated[Array[LoggedBid], 4]
    """Each seat's bid, from North clockwise."""
    board: Board
    """The board after the last card."""
    points: PerSeat
    """For each seat, the points that its side scored."""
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
    """Play the games with these numbers. Each depends only on the seed and its number."""
    room = Room.new(board=Board.new(rules=pack_rules(rules)), duplicate=duplicate)
    rounds_a_game = 3 + rules.goal // 60
    while True:
        log = LoggedRound.many(len(games) * rounds_a_game)
        logged = _play_games(seats, room, seed, games.start, games.stop, log)
        if logged != _FULL:
            return log[:logged]
        rounds_a_game *= 2


def round_in(logged: Any, rules: Rules) -> Round:
    """The round in one row of a log."""
    board = logged["board"]
    order = bidding_order(int(board["dealer"]))
    scores, bags = (tuple(board[field][: rules.sides].tolist()) for field in ("scores", "bags"))
    return Round(
        dealer=int(board["dealer"]),
        hands=tuple(logged["hands"].tolist()),
        bids=tuple(BLIND_NIL if board["blind"][at] else int(board["bids"][at]) for at in order),
        plays=tuple(board["plays"].tolist()),
        standing=Standing(scores, bags, int(board["rounds_played"])),
        rules=rules,
    )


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
    room.board.rounds_played = 0
    for seat in range(4):
        room.board.scores[seat] = room.board.bags[seat] = 0


@jitable
def _play_round(bots: Seating, room: Room, logged: LoggedRound) -> Side:
    board, hands = room.board, room.deal.hands
    open_round(board, left_of(board.dealer))
    deal_deck(room.deal, board.rules.deck, room.dealing_dice)
    while board.phase == Phase.BIDDING:
        logged.hands[board.turn] = hands[board.turn]
        _bid(bots[board.turn], room, logged.bids[board.turn])
    while board.phase == Phase.PLAYING:
        play_card(bots[board.turn], board, hands[board.turn], room.bots_dice)

    overwrite(logged.board, board)
    scores, bags = standing_with(board, tricks_taken(board))
    for seat in range(4):
        logged.points[seat] = scores[seat] - board.scores[seat]
        board.scores[seat], board.bags[seat] = scores[seat], bags[seat]
    board.rounds_played += 1
    logged.winner = winner(board.rules, scores, board.rounds_played)
    return logged.winner


@jitable
def _bid(bot: PackedBot, room: Room, logged: LoggedBid) -> None:
    board = room.board
    logged.sequence = earlier_bids(board)
    decision = choose_bid(bot, board, room.deal.hands[board.turn], room.bots_dice)
    call, estimate, logged.explore_chance = decision
    logged.signalled = estimate.signalled
    logged.nil_value, logged.nil_probability = estimate.nil_value, estimate.nil_probability
    logged.why = call.why.value
    place_bid(board, call.bid)
