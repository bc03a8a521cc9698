"""How well, and how soon, the nightly job learns. Bots stand in for the people.

Run `python -m benchmarks.flywheel belief|gap|gate|habits`. It is seeded, and uses a scratch site.
"""

import sys
from dataclasses import replace

from benchmarks.scratch_site import open_scratch_site

open_scratch_site()

import numpy as np
from scipy.optimize import brentq

from benchmarks.nights import day, empty_site, night
from bidding.curves.features import Context, Floats
from bidding.curves.fitting import fit
from bidding.curves.model import NilModel, shipped_model
from bidding.curves.nils import NIL_BID, log_losses, predict
from bidding.versions import Live, read_live
from gameplay.arena.games import Log, nil_bids
from gameplay.arena.match import Match
from gameplay.arena.nils import nils_in
from gameplay.arena.tally import Z_95, wilson_interval
from gameplay.bots.bot import Bot
from gameplay.flywheel.gate import gain_of
from gameplay.flywheel.held_out import spans
from gameplay.flywheel.job import SPANS
from gameplay.flywheel.stored_nils import LEAST_HELD_OUT, StoredNils
from gameplay.rounds.simulation import Simulation
from spades.rules import SHORT_GAME, Rules
from spades.seats import EAST, NORTH, SOUTH, WEST

FRESH_SEED = 909
EXPERT = "learned+search:25"
NEVER_ATTACKS = "rb+wrp"


def belief() -> None:
    """The bots' belief in their nils, at tables with one stand-in, before and after 500 games."""
    tables = [
        ("casual", "casual"),
        ("strong", "strong"),
        ("strong", "casual"),
        ("expert", EXPERT),
        ("expert", "strong"),
        ("expert", "casual"),
    ]
    for level, stand_in in tables:
        empty_site()
        before = _belief(level, stand_in)
        day(level, 500, 1, stand_in, [SOUTH])
        curves = night(1).version
        assert curves
        outcome = "promoted" if curves.promoted else "kept"
        print(
            f"| {level} | {stand_in} | {before} | {_belief(level, stand_in)} | {outcome}",
            flush=True,
        )


def _belief(level: str, stand_in: str) -> str:
    games = range(1_000 if level == "expert" else 10_000)
    log = Simulation(read_live(), level, SHORT_GAME, FRESH_SEED, stand_in).play(games)
    nils = nil_bids(log) & (log["board"]["blind"] == 0)
    nils[:, SOUTH] = False
    made = log["board"]["tricks"][nils] == 0
    believed, ci95 = (
        log["bids"]["nil_probability"][nils].mean(),
        Z_95 * made.std() / len(made) ** 0.5,
    )
    return f"{believed:.1%}, {made.mean():.1%} ± {100 * ci95:.1f} of {len(made):,}"


def gap(goal: str = "500", sites: int = 10) -> None:
    """How much of the shipped curves' excess log-loss is gone after 100 games and one night."""
    stand_ins, rules = (NORTH, SOUTH), SHORT_GAME if goal == "200" else Rules()
    table = Simulation(read_live(), "strong", rules, FRESH_SEED, NEVER_ATTACKS, stand_ins)
    logs = [table.play(range(start, start + 20_000)) for start in (0, 20_000)]
    fresh, plenty = (nils_in(log, (EAST, WEST)) for log in logs)

    def loss(model: NilModel) -> float:
        return float(log_losses(predict(model, Context(), fresh), fresh).mean())

    first, best, closed = loss(shipped_model()), loss(fit({Context(): plenty})), []
    for site in range(sites):
        empty_site()
        day("strong", 100, site, NEVER_ATTACKS, stand_ins, rules)
        night(site)
        closed.append((first - loss(read_live().model)) / (first - best))
    print(f"Log-loss on {len(fresh):,} nils: shipped {first:.3f}, best {best:.3f}")
    print("Closed at each site:", *(f"{share:.0%}" for share in closed))
    print(f"Mean: {np.mean(closed):.0%} ± {100 * Z_95 * np.std(closed, ddof=1) / sites**0.5:.0f}")


def gate(sites: int = 500) -> None:
    """How often a candidate that is exactly as wrong as the incumbent passes within 365 nights."""
    for games_a_night in (2, 20):
        dice = np.random.default_rng(games_a_night)
        passed = sum(_passes_in_a_year(games_a_night, dice) for _ in range(sites))
        low, high = wilson_interval(passed, sites)
        print(f"{games_a_night} games a night: {passed} of {sites} ({low:.1%} to {high:.1%})")


def _passes_in_a_year(games_a_night: int, dice: np.random.Generator) -> bool:
    rate, too_high = 0.75, 1.5

    def expected_loss(log_odds: float) -> float:
        return float(np.logaddexp(0, log_odds) - rate * log_odds)

    too_low = brentq(lambda at: expected_loss(at) - expected_loss(too_high), -5, 1.1)
    games = np.arange(1, 365 * games_a_night + 1).repeat(dice.poisson(2, 365 * games_a_night))
    of_game = rate + dice.choice(
        [-0.15, 0.15], games[-1] + 1
    )  # Some people attack, and some do not.
    rows = np.zeros(len(games), [("game", int), ("nil", NIL_BID)])
    rows["game"], rows["nil"]["weight"] = games, 1
    rows["nil"]["made"] = dice.random(len(games)) < of_game[games]
    new, old = (np.full(len(games), at) for at in dice.permutation([too_low, too_high]))
    for end in np.searchsorted(games, games_a_night * np.arange(1, 366), "right"):
        held = spans(games[:end], 0, SPANS)
        if held and end - held[0].start >= LEAST_HELD_OUT:
            out = slice(held[0].start, end)
            if gain_of(new[out], old[out], StoredNils(rows[out])).is_clear:
                return True
    return False


def habits(stand_in: str = "casual", games: str = "4000") -> None:
    """Two Experts against two stand-ins: on the first day, and after 500 games and one night."""
    day("expert", 500, 1, stand_in, [NORTH, SOUTH])
    night(1)
    live = read_live()
    first = _wins(Live(shipped_model(), 0), stand_in, int(games))
    print(f"First day: {first.mean():.1%} of {games}", flush=True)
    for name, later in (
        ("Curves and habits", live),
        ("Habits", replace(live, model=shipped_model())),
    ):
        wins = _wins(later, stand_in, int(games))
        gain, ci95 = (wins - first).mean(), Z_95 * (wins - first).std() / len(wins) ** 0.5
        print(f"{name}: {wins.mean():.1%}, {100 * gain:+.1f} ± {100 * ci95:.1f}", flush=True)


def _wins(live: Live, stand_in: str, games: int) -> Floats:
    """Expert's share of each duplicate pair."""

    def by_pair(log: Log) -> Floats:
        ends = log[log["winner"] >= 0]
        return np.asarray((ends["winner"] == ends["first_side"]).reshape(-1, 2).mean(axis=1))

    expert = Bot(EXPERT, model=live.model, habits=live.habits, people=("left", "right"))
    return np.concatenate(list(Match(expert, Bot(stand_in), games, FRESH_SEED).digests(by_pair)))


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
