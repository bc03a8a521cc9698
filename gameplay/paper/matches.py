"""The paper's matches, each with the result that it prints."""

from dataclasses import dataclass

from gameplay.arena.match import Match
from gameplay.arena.tally import Tally
from gameplay.bots.bot import Bot
from spades.rules import PAPER_RULES, Rules

_ONE_ROUND = PAPER_RULES.model_copy(update={"goal": 1})


@dataclass(frozen=True)
class Experiment:
    first: str
    second: str
    papers_win_rate: str = ""
    papers_points: str = ""
    rules: Rules = PAPER_RULES

    def match(self, games: int, search_games: int, seed: int) -> Match:
        bots = [Bot(name, conventions=True) for name in (self.first, self.second)]
        searches = any(bot.parts.uct_tricks for bot in bots)
        return Match(bots[0], bots[1], search_games if searches else games, seed, self.rules)

    def row(self, tally: Tally) -> list[str]:
        goal = "" if self.rules == PAPER_RULES else f", to {self.rules.goal}"
        return [
            f"`{self.first}` : `{self.second}`{goal}",
            f"{tally.games:,}",
            f"{tally.win_rate:.1%} ± {100 * tally.ci95:.1f}",
            self.papers_win_rate,
            " : ".join(f"{points:.1f}" for points in tally.points_per_round),
            self.papers_points,
            " : ".join(f"{rate:.1%}" for rate in tally.nil_rates),
        ]


HEADINGS = ["A : B", "Games", "A wins", "Paper", "Points a round", "Paper", "Nils a seat"]

EXPERIMENTS = {
    "BIS against RB with a tuned nil rule": [
        Experiment("bis+wrp", "rb-tuned+wrp", "51.9%", "53.2 : 50.0"),
        Experiment("bis+srp", "rb-tuned+srp", "52.3%", "56.2 : 52.8"),
        Experiment("bis+uct3", "rb-tuned+uct3", "52.1%", "52.0 : 48.5"),
        Experiment("bis+uct5", "rb-tuned+uct5", "52.9%", "48.5 : 40.3"),
    ],
    "BIS against other bidders, as the paper describes them": [
        Experiment("bis+wrp", "rb+wrp", "51.9%", "53.2 : 50.0"),
        Experiment("bis+wrp", "ms+wrp", "66.9%", "50.1 : 38.2"),
        Experiment("bis+wrp", "io+wrp", "68.6%", "52.8 : 46.5"),
        Experiment("bis+srp", "rb+srp", "52.3%", "56.2 : 52.8"),
        Experiment("bis+srp", "ms+srp", "67.7%", "50.8 : 38.4"),
        Experiment("bis+srp", "io+srp", "67.1%", "51.6 : 46.3"),
        Experiment("bis+uct3", "rb+uct3", "52.1%", "52.0 : 48.5"),
        Experiment("bis+uct5", "rb+uct5", "52.9%", "48.5 : 40.3"),
    ],
    "BIS against itself with one part changed": [
        Experiment("bis+srp", "bis-single-curve+srp", "51.2%", "44.7 : 43.6"),
        Experiment("bis+srp", "bis-no-endgame+srp", "52.0%", "48.3 : 49.9"),
        Experiment("bis+srp", "bis-no-endgame+srp", "52.8%", "43.5 : 52.9", _ONE_ROUND),
        Experiment("bis+srp", "bis*+srp", "a little over 50%"),
        Experiment("bis+srp", "bis-no-conventions+srp"),
    ],
    "Card players": [
        Experiment("rb+srp", "rb+wrp", "56%"),
        Experiment("bis+srp", "bis+wrp"),
        Experiment("bis+uct3", "bis+srp", "over 50%"),
        Experiment("bis+uct5", "bis+srp", "over 50%"),
        Experiment("bis+uct13", "bis+srp", "under 50%"),
    ],
}
