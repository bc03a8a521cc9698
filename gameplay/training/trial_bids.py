"""Rounds of self-play in which North tries bids that BIS would not, to see what follows."""

from typing import Any

import numpy as np

from bidding.bis.success_curves import BIDS
from bidding.decide import decide_bid
from bidding.decision import regular_bid
from bidding.expert.forecast import describe_bids, describe_hand, ending_of
from bidding.expert.network import SIGNAL, Signal
from gameplay.arena.games import Room
from gameplay.bots.bot import Bot
from gameplay.bots.packed import PackedBot
from gameplay.training.networks import Examples
from gameplay.training.standings import some_rules
from gameplay.turns.compiled import play_card
from spades.board import NIL, Bid, Board, View, open_round, place_bid
from spades.chance import Dice, happens, roll, seeded
from spades.compiled import Record, compiled, jitable, on_stack, overwrite
from spades.dealing import deal_deck
from spades.phases import Phase
from spades.rules import BAG_LIMIT, Rules, pack_rules
from spades.seats import NORTH

_ROUNDS_UNDER_ONE_RULES = 250
_NORTH_STRAYS, _OTHERS_STRAY = 0.7, 0.06
"""How often a seat bids other than BIS would. The others do so too, as people do."""


class Trial(Record):
    all_bids: Signal
    ending: int
    some_bids: Signal
    """The inputs before one of the bids after North's. They are empty if North bid last."""
    next_bid: int


def trial_bids(rounds: int, random: np.random.Generator) -> tuple[Examples, Examples]:
    """Play so many rounds, and return examples of the next bid and examples of the ending."""
    bot, trials = Bot("strong").packed(Rules()), Trial.many(rounds)
    room = Room.new(bots_dice=seeded(int(random.integers(2**62))))
    for start in range(0, rounds, _ROUNDS_UNDER_ONE_RULES):
        room.board.rules = pack_rules(some_rules(random))
        _try_bids(bot, room, trials[start : start + _ROUNDS_UNDER_ONE_RULES])
    inputs, followed = trials["all_bids"]["width"][0], trials["some_bids"]["width"] > 0
    return (
        (trials["some_bids"]["values"][followed, :inputs], trials["next_bid"][followed]),
        (trials["all_bids"]["values"][:, :inputs], trials["ending"]),
    )


@compiled
def _try_bids(bot: PackedBot, room: Room, trials: Any) -> None:
    board, dice, hands = room.board, room.bots_dice, room.deal.hands
    for row in range(len(trials)):
        _open_somewhere(board, dice)
        deal_deck(room.deal, board.rules.deck, dice)
        _bid(bot, room, trials[row])
        while board.phase == Phase.PLAYING:
            play_card(bot, board, hands[board.turn], 0, dice)
        trials[row].ending = ending_of(board, NORTH)


@jitable
def _open_somewhere(board: Board, dice: Dice) -> None:
    progress = roll(dice, board.rules.goal)
    for side in range(2):
        score = min(progress + roll(dice, 160) - 100, board.rules.goal - 1)
        board.scores[side] = board.scores[side + 2] = max(score, board.rules.floor + 1)
        bags = roll(dice, min(1 + progress // 25, BAG_LIMIT) + 2) % BAG_LIMIT
        board.bags[side] = board.bags[side + 2] = bags
    open_round(board, roll(dice, 4))


@jitable
def _bid(bot: PackedBot, room: Room, trial: Trial) -> None:
    board, dice, hand = room.board, room.bots_dice, on_stack(SIGNAL)
    later_bids = 0
    while board.phase == Phase.BIDDING:
        view = View(room.deal.hands[board.turn], board)
        bid = _some_bid(bot, view, dice)
        if board.turn == NORTH:
            describe_hand(bot.bidder.tables, view, hand)
        elif hand.width:
            later_bids += 1
            if roll(dice, later_bids) == 0:  # Keeps one of them, each as likely.
                overwrite(trial.some_bids, hand)
                describe_bids(board, NORTH, trial.some_bids)
                trial.next_bid = bid
        place_bid(board, bid)
    overwrite(trial.all_bids, hand)
    describe_bids(board, NORTH, trial.all_bids)


@jitable
def _some_bid(bot: PackedBot, view: View, dice: Dice) -> Bid:
    call, estimate, _ = decide_bid(bot.bidder, view, dice)
    is_north = view.board.turn == NORTH
    if not happens(dice, _NORTH_STRAYS if is_north else _OTHERS_STRAY):
        return call.bid
    if happens(dice, (0.06 if is_north else 0.02) + 0.6 * estimate.nil_value):
        return NIL
    bid = round(estimate.regular_takes) + roll(dice, 3) + roll(dice, 4) - 2
    bid = roll(dice, BIDS) if happens(dice, 0.03) else bid
    return regular_bid(estimate.legal, bid)
