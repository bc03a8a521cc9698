"""All of the paper's bot experiments, as a page of Markdown and a figure."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from tqdm import tqdm

from bidding.curves.model import shipped_model
from gameplay.arena.match import Match
from gameplay.bots.bot import Bot
from gameplay.bots.names import DEFAULT_ITERATIONS
from gameplay.paper import learners, matches
from gameplay.paper.figures import draw_figures
from gameplay.training.selfplay import selfplay_nils
from spades.rules import PAPER_RULES

PAGE, FIGURE = "paper.md", "paper.png"
_MOST_GAMES_HELD = 60_000
"""The most games played for the figures and the learners, which need their rounds in memory."""


@dataclass(frozen=True)
class PaperReport:
    games: int
    search_games: int
    seed: int
    jobs: int | None = None

    def write(self, folder: Path) -> str:
        page = "\n\n".join([self._preamble(), *self._matches(), *self._self_play(folder)]) + "\n"
        (folder / PAGE).write_text(page, encoding="utf-8")
        return page

    def _preamble(self) -> str:
        return (
            "# The paper's experiments, rerun\n\n"
            f"Written by `manage.py paper --games {self.games} --search-games {self.search_games}"
            f" --seed {self.seed}`.\n"
            "Every game is bots against bots, to 200 and lost at -100, with the paper's bag penalty"
            " of 110.\nIntervals are 95%, over pairs of duplicate games."
            f" UCT has {DEFAULT_ITERATIONS:,} iterations a move.\n"
            'The "Paper" columns are from *Bidding in Spades* by Cohensius, Meir, Oved and Stern.'
        )

    def _matches(self) -> Iterator[str]:
        for title, experiments in matches.EXPERIMENTS.items():
            yield f"## {title}"
            yield _table(matches.HEADINGS, map(self._row, experiments))

    def _row(self, experiment: matches.Experiment) -> list[str]:
        match = experiment.match(self.games, self.search_games, self.seed)
        name = f"{experiment.first} : {experiment.second}"
        with tqdm(desc=name, total=match.games, unit=" games", disable=None, leave=False) as bar:
            return experiment.row(match.play(self.jobs, bar.update))

    def _self_play(self, folder: Path) -> Iterator[str]:
        games = min(self.games, _MOST_GAMES_HELD)
        training, held_out = (
            selfplay_nils("srp", shipped_model(), games, self.seed + step, self.jobs)
            for step in (1, 2)
        )
        yield "## Ways to learn nil success"
        yield (
            f"Trained on {len(training):,} nils of noisy BIS, and judged on {len(held_out):,} from"
            " other games.\nThe paper found the four much alike. Lower is better."
        )
        yield _table(learners.HEADINGS, learners.compare_learners(training, held_out, self.seed))

        bot = Bot("bis+srp", conventions=True)
        match = Match(bot, bot, games, self.seed, PAPER_RULES, duplicate=False)
        log = np.concatenate(list(match.digests(lambda log: log, self.jobs)))
        draw_figures(log, np.concatenate([training, held_out]), folder / FIGURE)
        yield f"## Figures\n\n![The paper's figures, from self-play]({FIGURE})"


def _table(headings: list[str], rows: Iterable[list[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)
