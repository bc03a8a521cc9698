"""What Expert gains by knowing who sits where, and how soon.

python -m benchmarks.descriptions nils|rounds|parts [--games N] [--samples N] [--seed S]
"""

import argparse
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from typing import Any

import numpy as np

from spadesweb.data_folder import cache_compiled_code, data_folder

cache_compiled_code(data_folder())

from gameplay.arena.games import Log, nil_bids, play_games
from gameplay.bots.bot import Bot
from gameplay.bots.descriptions.model import PERSON, Description, describe
from gameplay.bots.names import LEVELS, thinking_less
from gameplay.bots.packed import PackedBot
from gameplay.system.cores import all_cores
from gameplay.training.stand_ins import StandIn, watch_log
from spades.compiled import copy_into, copy_of
from spades.rules import SHORT_GAME
from spades.seats import NORTH, SOUTH

STRONG = Bot("strong").packed(SHORT_GAME)
BEGINNER = StandIn(
    bidder={"endgame": False},
    bidding={"like_io": 0.7, "lean": 0.3, "noise": 0.3, "boldness": 0.1},
    cards={"like_wrp": 1, "ducks_low": 1, "grabs": 0.7, "forgets_to_cover": 0.5, "plays_high": 1},
).packed(SHORT_GAME)
_GAMES_A_BATCH = 40


def told(bot: Bot, partner: str | Description, opponents: str = "strong") -> PackedBot:
    return bot.knowing({"left": opponents, "partner": partner, "right": opponents}).packed(
        SHORT_GAME
    )


def batches(games: int) -> list[range]:
    return [range(start, start + _GAMES_A_BATCH) for start in range(0, games, _GAMES_A_BATCH)]


def own_nils(partner: str, opponents: str, games: int, samples: int, seed: int) -> None:
    """Print how often Expert expects to make its nils at this table, and how often it does."""
    levels = ("expert", opponents, partner, opponents)
    north, east, south, west = (
        Bot(thinking_less(level, samples) if level == "expert" else level)
        .knowing(dict(zip(("left", "partner", "right"), (levels * 2)[seat + 1 :], strict=False)))
        .packed(SHORT_GAME)
        for seat, level in enumerate(levels)
    )

    def nils_in(some: range) -> Any:
        log = play_games((north, east, south, west), SHORT_GAME, seed, some, duplicate=False)
        are_ours = np.isin(range(4), [NORTH, SOUTH if partner == "expert" else NORTH])
        are_ours |= partner == opponents == "expert"
        nils = nil_bids(log) & (log["board"]["blind"] == 0) & are_ours
        return np.stack([log["bids"]["nil_probability"][nils], log["board"]["tricks"][nils] == 0])

    with ThreadPoolExecutor(all_cores()) as pool:
        believed, made = np.hstack(list(pool.map(nils_in, batches(games))))
    print(
        f"With {partner}, against {opponents}: believes {believed.mean():.1%}, and makes"
        f" {made.mean():.1%} ± {196 * made.std() / np.sqrt(len(made)):.1f} of {len(made):,}",
        flush=True,
    )


def after_rounds(rounds: int, seed: int) -> Description:
    """The beginner's description after so many rounds opposite Strong."""
    log = play_games(
        (STRONG, STRONG, BEGINNER, STRONG), SHORT_GAME, seed, range(rounds), duplicate=False
    )
    return watch_log(describe(PERSON), log[:rounds], SHORT_GAME, SOUTH)


def beside_the_beginner(experts: dict[str, Any], games: int, seed: int) -> None:
    """Each entry makes the Expert for a batch of games. All play the same deals against Strong."""
    first = None
    for label, expert_for in experts.items():

        def play(some: range, expert_for: Any = expert_for) -> Log:
            seats = expert_for(some.start), STRONG, BEGINNER, STRONG
            return play_games(seats, SHORT_GAME, seed, some, duplicate=True)

        with ThreadPoolExecutor(all_cores()) as pool:
            log = np.concatenate(list(pool.map(play, batches(games))))
        won = (log["winner"] == log["first_side"])[log["winner"] >= 0].reshape(-1, 2).mean(axis=1)
        first = won if first is None else first
        partners = np.arange(len(log)), log["first_side"] + 2
        made = log["board"]["tricks"][partners][nil_bids(log)[partners]] == 0
        print(
            f"{label}: wins {won.mean():.1%} of {2 * len(won):,}, {100 * (won - first).mean():+.1f}"
            f" ± {196 * (won - first).std() / np.sqrt(len(won)):.1f};"
            f" partner makes {made.mean():.1%} of {len(made):,} nils",
            flush=True,
        )


def by_rounds(bot: Bot, seed: int) -> dict[str, Any]:
    """Each batch has a description from other rounds, so that no lucky one decides the result."""
    long_known = told(bot, after_rounds(2000, seed + 1))
    return {
        "told nothing": lambda _: bot.packed(SHORT_GAME),
        "told the opponents' level": lambda _: told(bot, PERSON),
        "and after 30 rounds": lambda batch: told(bot, after_rounds(30, seed + 2 + batch)),
        "and after 2,000": lambda _: long_known,
    }


def by_parts(bot: Bot, seed: int) -> dict[str, Any]:
    untold, known = bot.packed(SHORT_GAME), told(bot, after_rounds(2000, seed + 1))
    in_bids, in_cards = copy_of(untold), copy_of(untold)
    copy_into(in_bids.bidder, known.bidder)
    copy_into(in_cards.player, known.player)
    return {
        "told nothing": lambda _: untold,
        "the forecast, the win chance and the reading of bids": lambda _: in_bids,
        "the reading of cards and the rollouts": lambda _: in_cards,
        "all": lambda _: known,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=("nils", "rounds", "parts"))
    parser.add_argument("--games", type=int, default=6000)
    parser.add_argument("--samples", type=int, help="default: 0 for the nils, and else 100")
    parser.add_argument("--seed", type=int, default=2027)
    asked = parser.parse_args()
    if asked.part == "nils":
        for partner, opponents in product(reversed(LEVELS), reversed(LEVELS)):
            own_nils(partner, opponents, asked.games, asked.samples or 0, asked.seed)
        return
    bot = Bot(thinking_less("expert", 100 if asked.samples is None else asked.samples))
    experts = (by_rounds if asked.part == "rounds" else by_parts)(bot, asked.seed)
    beside_the_beginner(experts, asked.games, asked.seed)


if __name__ == "__main__":
    main()
