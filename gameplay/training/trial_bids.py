"""Games between erratic bidders, to see what follows bids that BIS would and would not make."""

from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np

from bidding.bis.probability_tables import ProbabilityTables, tables_for
from bidding.expert.forecast import describe_bids, describe_hand, ending_of
from bidding.expert.network import Signal
from gameplay.arena.games import Log, LoggedRound, play_games
from gameplay.bots.bot import Bot
from gameplay.training.networks import Examples
from gameplay.training.rule_books import games_for, rules_of_any_kind
from spades.board import Board, View, bid_made, has_bidding
from spades.compiled import Record, compiled, jitable, on_stack, overwrite
from spades.moves import open_round, place_bid
from spades.phases import Phase
from spades.rules import Rules
from spades.seats import Seat

Trials = list[tuple[Rules, Log]]

_ROUNDS_UNDER_ONE_RULES = 200
_BOARD = Board.layout()


class Trial(Record):
    all_bids: Signal
    ending: int
    some_bids: Signal
    """The inputs before one of the later bids. They are empty if the seat bid last."""
    next_bid: int


def trial_games(rounds: int, random: np.random.Generator, player: str = "net") -> Trials:
    """Play about so many rounds, under many rules, with this card player in every seat."""
    return list(_each_trial(rounds, random, _erratic(player)))


@cache
def _erratic(player: str) -> Bot:
    return Bot(f"erratic-bis+{player}")


def _each_trial(rounds: int, random: np.random.Generator, bot: Bot) -> Iterator[tuple[Rules, Log]]:
    while rounds > 0:
        rules, seed = rules_of_any_kind(random), int(random.integers(2**62))
        games = games_for(_ROUNDS_UNDER_ONE_RULES, rules)
        log = play_games((bot.packed(rules),) * 4, rules, seed, games, duplicate=False)
        rounds -= len(log)
        yield rules, log


def bids_in(games: Trials) -> tuple[Examples, Examples]:
    """Examples of the next bid and examples of the ending, as each seat saw each round."""
    trials, made = Trial.many(4 * sum(len(log) for _, log in games)), 0
    for rules, log in games:
        made += _describe(tables_for(rules), log, trials[made:])
    trials = trials[:made]
    inputs, followed = trials["all_bids"]["width"][0], trials["some_bids"]["width"] > 0
    return (
        (trials["some_bids"]["values"][followed, :inputs], trials["next_bid"][followed]),
        (trials["all_bids"]["values"][:, :inputs].copy(), trials["ending"].copy()),
    )


@compiled
def _describe(tables: ProbabilityTables, log: Any, trials: Any) -> int:
    made = 0
    for row in range(len(log)):
        for seat in range(4 * has_bidding(log[row].board)):
            _describe_seat(tables, log[row], seat, row, trials[made])
            made += 1
    return made


@jitable
def _describe_seat(
    tables: ProbabilityTables, logged: LoggedRound, seat: Seat, number: int, trial: Trial
) -> None:
    board, hand, chosen = on_stack(_BOARD), trial.all_bids, -1
    overwrite(board, logged.board)
    open_round(board, board.dealer)
    while board.phase == Phase.BIDDING:
        if board.turn == seat:
            describe_hand(tables, View(logged.hands[seat], board), hand)
            chosen = board.bids_made + 1 + number % max(3 - board.bids_made, 1)
        elif board.bids_made == chosen:
            overwrite(trial.some_bids, hand)
            describe_bids(board, seat, trial.some_bids)
            trial.next_bid = logged.board.bids[board.turn]
        place_bid(board, bid_made(logged.board, board.turn))
    describe_bids(board, seat, trial.all_bids)
    trial.ending = ending_of(logged.board, seat)
