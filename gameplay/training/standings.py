"""Standings from Strong's self-play under many rules, and who went on to win."""

from typing import Any

import numpy as np

from bidding.expert.network import Signal
from bidding.expert.win_chance import describe_standing
from gameplay.arena.games import play_games
from gameplay.bots.bot import Bot
from gameplay.training.networks import Examples
from spades.compiled import compiled
from spades.rules import Rules
from spades.seats import left_of

_ROUNDS_UNDER_ONE_RULES = 500
_POINTS_A_ROUND = 60


def some_rules(random: np.random.Generator) -> Rules:
    goal = random.choice([200, 500, int(random.integers(1, 700)), 2000], p=[0.3, 0.25, 0.42, 0.03])
    return Rules(
        goal=int(goal),
        floor=-int(random.choice([100, 200, int(random.integers(1, 500)), 10_000])),
        bag_penalty=int(random.choice([100, 0, int(random.integers(1, 300))], p=[0.7, 0.15, 0.15])),
        nil_tricks_count=bool(random.random() < 0.3),
        blind_nil=bool(random.random() < 0.7),
    )


def standings(rounds: int, random: np.random.Generator) -> Examples:
    """Return about `rounds` standings as examples, each with whether the dealer's side won."""
    strong = Bot("strong").packed(Rules())
    logs, won = [], []
    for _ in range(max(rounds // _ROUNDS_UNDER_ONE_RULES, 1)):
        rules = some_rules(random)
        seed = int(random.integers(2**62))
        games = range(_ROUNDS_UNDER_ONE_RULES // (2 + rules.goal // _POINTS_A_ROUND))
        log = play_games((strong,) * 4, rules, seed, games, duplicate=False)
        winners = log["winner"][log["winner"] >= 0]
        logs.append(log["board"].copy())
        won.append(winners[log["game"]] == log["board"]["dealer"] & 1)
    boards = np.concatenate(logs)
    inputs = Signal.many(len(boards))
    _describe(boards, inputs)
    return inputs["values"][:, : inputs["width"][0]], np.concatenate(won).astype(np.int64)


@compiled
def _describe(boards: Any, inputs: Any) -> None:
    for row in range(len(boards)):
        board = boards[row]
        us, them = board.dealer, left_of(board.dealer)
        scores, bags = (board.scores[us], board.scores[them]), (board.bags[us], board.bags[them])
        describe_standing(board.rules, board.rules.goal, scores, bags, inputs[row])
