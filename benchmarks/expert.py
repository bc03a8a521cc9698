"""`net` and Expert against Strong: by budget, partner and ingredient, and a decision's time.

python -m benchmarks.expert net|budgets|partners|ingredients [--games N] [--plot FILE]
"""

import argparse
import time
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from gameplay.arena.games import nil_bids
from spadesweb.data_folder import cache_compiled_code, data_folder

cache_compiled_code(data_folder())

from gameplay.arena.games import play_games, round_in
from gameplay.arena.match import Match
from gameplay.arena.tally import Tally
from gameplay.bots.bot import Bot
from gameplay.bots.names import thinking_less
from gameplay.bots.search.settings import FULL_BUDGET
from spades.board import BLIND_NIL
from spades.round import Round
from spades.rules import SHORT_GAME

SEED = 2026
BUDGETS = (0, 25, 100, FULL_BUDGET)
INGREDIENTS: dict[str, tuple[str, dict[str, Any]]] = {
    "BIS's bids": ("bis+search:100", {}),
    "no reading of cards": ("learned+search:100", {"reads_cards": False}),
    "every seat in our own style": ("learned+search:100", {"reads_styles": False}),
    "SRP to the end": ("learned+search:100", {"net_tricks": 0}),
}
STRONG = Bot("strong", conventions=True)
WEAK_PARTNER = "rb-tuned+wrp-low"


def against_strong(label: str, bot: Bot, games: int) -> Tally:
    tally = Match(bot, STRONG, games, SEED).play()
    ours, theirs = tally.points_per_round
    rate = f"{tally.win_rate:.1%} ± {100 * tally.ci95:.1f} of {tally.games:,}"
    print(f"{label}: {rate}; {ours - theirs:+.1f} points a round", flush=True)
    return tally


def with_partner(bot: Bot, partner: Bot, games: int) -> None:
    """Print how the pair fares against Strong, and how the partner's nils do."""
    seats = (bot, STRONG, partner, STRONG)
    north, east, south, west = (one.packed(SHORT_GAME) for one in seats)
    log = play_games((north, east, south, west), SHORT_GAME, SEED, range(games), duplicate=True)
    won = (log["winner"] == log["first_side"])[log["winner"] >= 0].reshape(-1, 2).mean(axis=1)
    partners = np.arange(len(log)), log["first_side"] + 2
    made = log["board"]["tricks"][partners][nil_bids(log)[partners]] == 0
    error = 196 * won.std(ddof=1) / np.sqrt(len(won))
    print(
        f"{bot.name} with {partner.name}: {won.mean():.1%} ± {error:.1f} of {games:,};"
        f" partner makes {made.sum()} of {len(made)} nils",
        flush=True,
    )


def rounds_to_time() -> list[Round]:
    log = play_games((STRONG.packed(SHORT_GAME),) * 4, SHORT_GAME, SEED, range(12), duplicate=False)
    return [replace(round_in(logged, SHORT_GAME), bids=(), plays=()) for logged in log]


def decision_times(bot: Bot) -> list[float]:
    """In milliseconds of one core, Python's share included. Forced cards are left out."""
    times = []
    for start in rounds_to_time():
        played = start
        while not played.is_over:
            position, started = played.position(), time.thread_time()
            is_forced = played.legal_cards.bit_count() == 1
            if not played.is_bidding:
                played = played.play(bot.play(position).card)
            elif bot.blind_nil(position):
                played = played.bid(BLIND_NIL)
            else:
                played = played.bid(bot.bid(position).call.bid)
            if not is_forced:
                times.append(1000 * (time.thread_time() - started))
    return times[56:]  # The first round loads the code.


def microseconds_a_choice(bot: Bot) -> float:
    """The time of whole compiled rounds, bids and all, over the cards that were a choice."""
    seats = (bot.packed(SHORT_GAME),) * 4
    sample = play_games(seats, SHORT_GAME, SEED, range(30), duplicate=False)
    choices = sum(
        replace(played, plays=played.plays[:made]).legal_cards.bit_count() > 1
        for played in (round_in(logged, SHORT_GAME) for logged in sample)
        for made in range(len(played.plays))
    )
    started = time.thread_time()
    rounds = len(play_games(seats, SHORT_GAME, SEED, range(5000), duplicate=False))
    return 1e6 * (time.thread_time() - started) / (rounds * choices / len(sample))


def plot(path: Path, milliseconds: list[float], tallies: list[Tally]) -> None:
    figure = Figure(figsize=(6.5, 3.6), layout="constrained")
    axes, rates = figure.subplots(), [tally.win_rate for tally in tallies]
    axes.errorbar(milliseconds, rates, [tally.ci95 for tally in tallies], fmt="o-", capsize=3)
    for samples, at in zip(BUDGETS, zip(milliseconds, rates, strict=True), strict=True):
        axes.annotate(f"{samples} samples", at, xytext=(6, -14), textcoords="offset points")
    axes.set(xscale="log", xlabel="Mean milliseconds a decision", ylabel="Wins against Strong")
    axes.set_title("Games to 200, with 95% intervals")
    axes.margins(x=0.2)
    axes.set_xticks(milliseconds, [f"{mean:.1f}" for mean in milliseconds])
    axes.minorticks_off()
    axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(path, dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=("net", "budgets", "partners", "ingredients"))
    parser.add_argument("--games", type=int, default=1000)
    parser.add_argument("--plot", type=Path, help="of the budgets")
    asked = parser.parse_args()
    if asked.part == "net":
        for name in ("bis+net", "bis+srp"):
            print(f"{name}: {microseconds_a_choice(Bot(name)):.2f} µs a card that is not forced")
        against_strong("bis+net", Bot("bis+net", conventions=True), 100 * asked.games)
        return
    if asked.part == "partners":
        for name in ("strong", "learned+search:100"):
            with_partner(Bot(name), Bot(WEAK_PARTNER), asked.games)
        return
    if asked.part == "ingredients":
        for label, (name, settings) in INGREDIENTS.items():
            against_strong(label, Bot(name, settings=settings), asked.games)
        return
    bots, means = [Bot(thinking_less("expert", samples)) for samples in BUDGETS], []
    for bot in bots:
        times = decision_times(bot)
        median, p99 = np.percentile(times, [50, 99])
        means.append(float(np.mean(times)))
        print(f"{bot.name}: mean {means[-1]:.2f} ms, median {median:.2f}, p99 {p99:.1f}")
    tallies = [
        against_strong(bot.name, bot, asked.games * (1 if bot.parts.samples else 10))
        for bot in bots
    ]
    told = bots[0].knowing({"left": "strong", "partner": "expert", "right": "strong"})
    against_strong(f"{told.name}, told the levels", told, 20 * asked.games)
    if asked.plot:
        plot(asked.plot, means, tallies)


if __name__ == "__main__":
    main()
