"""How many games it takes to tell the levels apart, by accuracy and by wins.

python -m benchmarks.accuracy [--reviewed N] [--games N] [--seed S]

Each level sits North, with Strong in the other three seats.
"""

import argparse
from itertools import pairwise
from math import ceil

import numpy as np

from spadesweb.data_folder import cache_compiled_code, data_folder

cache_compiled_code(data_folder())

from bidding.curves.model import shipped_model
from gameplay.arena.games import Log, play_games
from gameplay.arena.kept_games import KeptGame, games_in
from gameplay.bots.bot import Bot
from gameplay.bots.names import LEVELS
from gameplay.coach.moves import before_move
from gameplay.coach.verdicts import coach_with
from spades.rules import SHORT_GAME
from spades.seats import NORTH

_Z_OF_95_IN_100 = 1.645


def games_of(level: str, games: int, seed: int) -> Log:
    north, strong = (Bot(name).packed(SHORT_GAME) for name in (level, "strong"))
    return play_games(
        (north, strong, strong, strong), SHORT_GAME, seed, range(games), duplicate=False
    )


def given_away_a_card(game: KeptGame) -> float:
    coach, losses = coach_with(shipped_model()), []
    for played in game.rounds:
        for index in range(len(played.bids), len(played.bids) + len(played.plays)):
            before, card = before_move(played, index)
            if before.turn == NORTH and before.legal_cards.bit_count() > 1:
                verdict = coach.weigh_cards(before.position())
                if verdict.others:
                    losses.append(max(verdict.chance(verdict.card) - verdict.chance(card), 0.0))
    return float(np.mean(losses))


def report(measure: str, by_level: dict[str, np.ndarray]) -> None:
    for level, games in by_level.items():
        error = 196 * games.std(ddof=1) / np.sqrt(len(games))
        print(f"{level}, {measure}: {games.mean():.2%} ± {error:.2f} in {len(games):,} games")
    for (weaker, one), (stronger, another) in pairwise(by_level.items()):
        spread = one.var(ddof=1) + another.var(ddof=1)
        needed = ceil(spread * (_Z_OF_95_IN_100 / (one.mean() - another.mean())) ** 2)
        print(
            f"  {needed} games each put {weaker} and {stronger} in that order 95 times in 100",
            flush=True,
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--reviewed", type=int, default=40, help="games for each level's accuracy")
    parser.add_argument("--games", type=int, default=1000, help="for each level's wins")
    parser.add_argument("--seed", type=int, default=2901)
    asked = parser.parse_args()
    wins, accuracy = {}, {}
    for number, level in enumerate(LEVELS):
        log = games_of(level, asked.games, asked.seed + number)
        wins[level] = (log["winner"] == 0)[log["winner"] >= 0].astype(float)
        reviewed = games_in(log[log["game"] < asked.reviewed], SHORT_GAME)
        accuracy[level] = np.array(list(map(given_away_a_card, reviewed)))
    report("games won", wins)
    report("given away a card", accuracy)


if __name__ == "__main__":
    main()
