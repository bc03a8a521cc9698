"""Whole games between compiled bots, each round written to a log."""

from typing import Annotated, Any, cast

import numpy as np
from numpy.typing import NDArray

from bidding.bis.success_curves import earlier_bids
from bidding.passing import choose_pass
from gameplay.arena.freaks import deal_freak
from gameplay.bots.packed import PackedBot
from gameplay.turns.compiled import asks_misdeal, choose_bid, play_card
from spades.board import NIL, NO_BID, Bid, Board, View, bid_made, has_bidding, opening_club
from spades.cards import holds
from spades.chance import Dice, reseed, roll
from spades.compiled import (
    Array,
    PerSeat,
    Record,
    compiled,
    inlined,
    jitable,
    not_inlined,
    overwrite,
)
from spades.dealing import Deal, deal_again, deal_deck
from spades.moves import give_first_lead, open_round, place_bid, place_pass
from spades.phases import Phase
from spades.round import Round
from spades.rules import Rules, pack_rules
from spades.scoring import sets_with, standing_with, tricks_taken, winner_with
from spades.seats import NOBODY, NORTH_SOUTH, Seat, Side, bidding_order, left_of, partner_of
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
    """The cards as dealt."""
    passed: PerSeat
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
    freaks: bool


def play_games(
    seats: Seating, rules: Rules, seed: int, games: range, *, duplicate: bool, freaks: bool = False
) -> Log:
    """Play the games with these numbers. Each depends only on the seed and its number.

    With `freaks`, North is dealt far longer and higher suits than chance would give it.
    """
    room = Room.new(board=Board.new(rules=pack_rules(rules)), duplicate=duplicate, freaks=freaks)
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
    order = bidding_order(int(board["dealer"]), by_side=rules.bids_by_side)
    bids = (int(bid_made(cast(Board, np.array(board, Board.dtype)[()]), seat)) for seat in order)
    scores, bags, sets = (
        tuple(board[name][: rules.sides].tolist()) for name in ("scores", "bags", "sets")
    )
    played = Round(
        dealer=int(board["dealer"]),
        hands=tuple(logged["hands"].tolist()),
        bids=tuple(bid for bid in bids if bid != NO_BID),
        standing=Standing(scores, bags, int(board["rounds_played"]), sets),
        rules=rules,
    )
    return played.pass_all(logged["passed"].tolist()).play(*board["plays"].tolist())


def nil_bids(log: Log) -> NDArray[np.bool_]:
    """For each round and seat, whether it bid nil, blind or not."""
    board = log["board"]
    return np.asarray((board["bids"] == NIL) & board["rules"]["nil"][:, None])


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
        room.board.scores[seat] = room.board.bags[seat] = room.board.sets[seat] = 0


@jitable
def _play_round(bots: Seating, room: Room, logged: LoggedRound) -> Side:
    board, hands = room.board, room.deal.hands
    board.dealer = left_of(board.dealer)
    deal_deck(room.deal, board.rules.deck, room.dealing_dice)
    if room.freaks:
        deal_freak(room.deal, board.rules.deck, room.dealing_dice)
    while not _bid_unless_misdealt(bots, room, logged):
        deal_again(room.deal, board.rules.deck)
    if board.phase == Phase.PASSING:
        _pass(bots, room, logged)
    if board.rules.first_trick_clubs:
        for seat in range(4):
            if holds(hands[seat], opening_club(board)):
                give_first_lead(board, seat)
    while board.phase == Phase.PLAYING:
        seat = board.turn
        play_card(_bot_in(bots, seat), board, hands[seat], logged.passed[seat], room.bots_dice)
    return _score(board, logged)


@inlined
def _bot_in(bots: Seating, seat: Seat) -> PackedBot:
    """`bots[seat]`, without the jump that Numba makes of it, which is hard to predict."""
    north, east, south, west = bots
    north_or_south, east_or_west = south if seat & 2 else north, west if seat & 2 else east
    return east_or_west if seat & 1 else north_or_south


@jitable
def _score(board: Board, logged: LoggedRound) -> Side:
    overwrite(logged.board, board)
    tricks = tricks_taken(board)
    (scores, bags), sets = standing_with(board, tricks), sets_with(board, tricks)
    logged.winner = winner_with(board, tricks, scores)
    for seat in range(4):
        logged.points[seat] = scores[seat] - board.scores[seat]
        board.scores[seat], board.bags[seat], board.sets[seat] = (
            scores[seat],
            bags[seat],
            sets[seat],
        )
    board.rounds_played += 1
    return logged.winner


@jitable
def _bid_unless_misdealt(bots: Seating, room: Room, logged: LoggedRound) -> bool:
    board, hands = room.board, room.deal.hands
    open_round(board, board.dealer)
    for seat in range(4):
        logged.hands[seat] = hands[seat]
    if not has_bidding(board):
        return not _anyone_asks_misdeal(bots, room)
    while board.phase == Phase.BIDDING:
        bid = _bid(bots[board.turn], room, logged.bids[board.turn])
        if bid == NO_BID:
            return False
        place_bid(board, bid)
    return True


@not_inlined
def _anyone_asks_misdeal(bots: Seating, room: Room) -> bool:
    """Ask all four before the first card. A bot's answer does not depend on the cards played."""
    board, asks = room.board, False
    for _ in range(4):
        asks |= asks_misdeal(bots[board.turn], board, room.deal.hands[board.turn])
        board.turn = left_of(board.turn)
    return asks


@jitable
def _bid(bot: PackedBot, room: Room, logged: LoggedBid) -> Bid:
    board = room.board
    logged.sequence = earlier_bids(board)
    decision = choose_bid(bot, board, room.deal.hands[board.turn], room.bots_dice)
    call, estimate, logged.explore_chance = decision
    logged.signalled = estimate.signalled
    logged.nil_value, logged.nil_probability = estimate.nil_value, estimate.nil_probability
    logged.why = call.why.value
    return call.bid


@not_inlined
def _pass(bots: Seating, room: Room, logged: LoggedRound) -> None:
    board, hands = room.board, room.deal.hands
    while board.phase == Phase.PASSING:
        seat, partner = board.turn, partner_of(board.turn)
        cards = choose_pass(bots[seat].bidder, View(hands[seat], board), logged.passed[partner])
        logged.passed[seat] = cards
        hands[seat] &= ~cards
        hands[partner] |= cards
        place_pass(board)
