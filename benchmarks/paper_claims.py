"""Why two of the paper's findings differ here: what the curves are worth, and its 65% point.

Run `python -m benchmarks.paper_claims`. It is seeded.
"""

import numpy as np
from scipy.optimize import brentq

from bidding.bis.success_curves import sequence_index
from bidding.curves.features import Context, Floats
from bidding.curves.model import SINGLE_CURVE_FILE, NilModel, load_model, shipped_model
from bidding.curves.nils import Nils, log_losses, predict
from gameplay.arena.games import Log
from gameplay.arena.match import Match
from gameplay.arena.nils import nils_in
from gameplay.arena.tally import Tally, wilson_interval
from gameplay.bots.bot import Bot
from gameplay.training.selfplay import selfplay_nils
from spades.rules import SHORT_GAME, Rules
from spades.seats import NORTH, SOUTH

SEED, GAMES = 2021, 100_000
AFTER_1_AND_3 = sequence_index([1, 3])
PAPERS_NIL_RATE = 0.136


def against_a_single_curve(rules: Rules) -> None:
    """The single curve is shifted until both sides bid as many nils. Neither has conventions."""
    weights = load_model(SINGLE_CURVE_FILE).weights

    def play(shift: float, games: int, seed: int) -> Tally:
        single = NilModel({**weights, "base": weights["base"] + shift})
        ours, theirs = (Bot("strong", model=one) for one in (None, single))
        return Match(ours, theirs, games, seed, rules).play()

    shift = brentq(lambda at: np.diff(play(at, 20_000, 1).nil_rates)[0], -1, 1, xtol=0.01)
    tally = play(shift, GAMES, SEED)
    print(
        f"To {rules.goal}: the curves win {tally.win_rate:.1%} ± {100 * tally.ci95:.1f};"
        f" nils {np.round(tally.nil_rates, 3)}, points {np.round(tally.points_per_round, 1)}"
    )


def beliefs(nils: Nils) -> None:
    models = shipped_model(), load_model(SINGLE_CURVE_FILE)
    chances = [predict(model, Context(), nils) for model in models]
    print(
        f"Log-loss on {len(nils):,} nils:", *(f"{log_losses(c, nils).mean():.3f}" for c in chances)
    )
    for name, bids in ("1 or 2", (1, 2)), ("6 to 8", (6, 7, 8)):
        third = [sequence_index([partners, right]) for partners in bids for right in range(14)]
        some = np.isin(nils["sequence"], third)
        believed = (f"{chance[some].mean():.1%}" for chance in chances)
        made = f"{nils['made'][some].mean():.1%} of {some.sum():,} made"
        print(f"Third seat, partner bid {name}: {made}; believed", *believed)


def the_papers_point() -> None:
    """Nils of value 0.7 to 0.9, after bids of 1 and 3."""

    def of_first_side(log: Log) -> Nils:
        nils = nils_in(log, (NORTH, SOUTH))
        return nils.compress(nils["sequence"] == AFTER_1_AND_3)

    for player in ("srp", "wrp"):
        match = Match(Bot(f"noisy-bis+{player}"), Bot("strong"), 6 * GAMES, SEED, duplicate=False)
        nils = np.concatenate(list(match.digests(of_first_side)))
        for low, high in (0.7, 0.9), (0.2, 0.3):
            made = nils["made"][(low <= nils["nil_value"]) & (nils["nil_value"] < high)]
            least, most = wilson_interval(int(made.sum()), len(made))
            rate = f"{made.mean():.0%} ({least:.0%} to {most:.0%}) of {len(made):,}"
            print(f"Value {low} to {high}, bid and covered by {player}: {rate}")

    def seen(log: Log) -> Floats:
        return np.asarray(log["bids"]["nil_value"][log["board"]["blind"] == 0])

    values = np.concatenate(list(Match(Bot("strong"), Bot("strong"), 20_000, SEED).digests(seen)))
    print(f"Hands of value 0.8 or more: {(values >= 0.8).mean():.2%}")
    print(f"The paper's share of nils is all above {np.quantile(values, 1 - PAPERS_NIL_RATE):.2f}")


if __name__ == "__main__":
    against_a_single_curve(SHORT_GAME)
    against_a_single_curve(Rules())
    beliefs(selfplay_nils("srp", shipped_model(), GAMES, SEED))
    the_papers_point()
