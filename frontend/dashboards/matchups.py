"""The bots' win rate by who played whom, and the games that can be compared with the paper."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

from frontend.dashboards.panels import Panel, X
from gameplay.bots.names import LEVELS
from gameplay.models import Game
from gameplay.statistics.counter import partner_level_in, rules_in_brief
from gameplay.statistics.measures import Measure
from gameplay.statistics.queries import Selection, Statistic, Sums
from spades.rules import DEFAULT_VARIANT, PAPER_RULES, SHORT_GAME, Rules

_PAPER = ("Paper, against people: 56%", 0.56)
_LIKE_THE_PAPERS = {rules_in_brief(one, hints=False) for one in (Rules(), SHORT_GAME, PAPER_RULES)}
_PERSON = "person"


class _Games(NamedTuple):
    opponents: str
    partner: str
    rules: str
    sums: Sums


def panels(selection: Selection) -> list[Panel]:
    if selection.variant == "solo" or selection.source == Game.Source.IMPORTED:
        return []
    games = list(_finished(selection))
    is_like_paper = selection.source == Game.Source.TABLE and selection.variant == DEFAULT_VARIANT
    return [_grid(games), _beside_paper(games)] if is_like_paper else [_grid(games)]


def _finished(selection: Selection) -> Iterator[_Games]:
    """The finished games in which no bot explored or substituted."""
    by = "x", "cohort__level", "cohort__rules"
    of_pairs = selection.sums(Measure.GAMES_OF_PAIRS, *by)
    for key, sums in selection.sums(Measure.GAMES, *by).items():
        state, marks, level, rules = key
        if not marks and state in (Game.State.BOTS_WON, Game.State.GUESTS_WON):
            pairs, won = of_pairs.get(key, Sums()).n, state == Game.State.BOTS_WON
            counts = {_PERSON: pairs, partner_level_in(rules) or level: sums.n - pairs}
            for partner, count in counts.items():
                yield _Games(level, partner, rules, Sums(count, count * won))


def _by_opponents(games: list[_Games], is_wanted: Callable[[_Games], bool]) -> dict[X, Statistic]:
    totals: dict[str, Sums] = defaultdict(Sums)
    for some in filter(is_wanted, games):
        totals[some.opponents] = totals[some.opponents].plus(some.sums)
    return {level.title(): totals[level].rate() for level in LEVELS if totals[level].n}


def _grid(games: list[_Games]) -> Panel:
    def with_partner(partner: str) -> dict[X, Statistic]:
        return _by_opponents(games, lambda some: some.partner == partner)

    series = {f"{level.title()} partner": with_partner(level) for level in LEVELS}
    return Panel(
        slug="by-partner",
        title="The bots' win rate, by the guest's partner",
        note="How often the two opponents won, in finished games with no explored bid or"
        " substitute.",
        kind="table",
        unit="rate",
        of="games",
        x_title="Opponents",
        series=series | {"A person as partner": with_partner(_PERSON)},
        empty="No such game has been finished yet.",
    )


def _beside_paper(games: list[_Games]) -> Panel:
    def is_alike(some: _Games) -> bool:
        return some.partner == some.opponents and some.rules in _LIKE_THE_PAPERS

    return Panel(
        slug="beside-paper",
        title="Beside the paper",
        note="Only games like the paper's: one person, the same bot in the other three seats, no"
        " hints, and the rules of Classic, To 200 or The paper's.",
        kind="bars",
        unit="rate",
        of="games",
        x_title="Bots",
        series={"Two bots won": _by_opponents(games, is_alike)},
        mark=_PAPER,
        empty="No such game has been finished yet.",
    )
