"""How often two bots beat a person and a bot, and how many games never finish."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple

from frontend.dashboards import matchups
from frontend.dashboards.panels import Cell, Panel, X, cell
from frontend.dashboards.periods import periods
from gameplay.models import Game
from gameplay.statistics.measures import Mark
from gameplay.statistics.queries import GameCount, Selection, Statistic, Sums

State = Game.State
Rule = Callable[[GameCount], bool]

_SOLO = "Won by any bot, with a guest at the table: three bots as good as the guest win 75%."
_NO_GAMES = "No game of ours against a guest has been played here yet."


class Tile(NamedTuple):
    title: str
    cell: Cell


def _finished(games: GameCount) -> bool:
    return games.state in (State.BOTS_WON, State.GUESTS_WON)


def _abandoned(games: GameCount) -> bool:
    return not _finished(games) and not games.in_progress


_WIN_RATES: dict[str, Rule] = {
    "Finished games": lambda games: _finished(games) and not games.marks,
    "With abandoned games too": lambda games: not games.in_progress and not games.marks,
    "Games with an explored bid": lambda games: _finished(games) and games.marks == Mark.EXPLORED,
    "Games with a substitute": lambda games: _finished(games) and Mark.SUBSTITUTED in games.marks,
}
_ENDINGS: dict[str, Rule] = {
    "Finished": _finished,
    "Abandoned, bots ahead": lambda games: _abandoned(games) and games.state == State.BOTS_LEAD,
    "Abandoned, bots not ahead": lambda games: _abandoned(games) and games.state != State.BOTS_LEAD,
    "In progress": lambda games: games.in_progress,
}


def page(selection: Selection) -> dict[str, object]:
    counts = sorted(games for games in selection.games() if games.games)
    period, period_of = periods({games.day for games in counts})
    by_version = sorted(counts, key=lambda games: games.curves_version)
    who = _SOLO if selection.variant == "solo" else "Two bots against a guest with any partner."
    panels = [
        Panel(
            slug="over-time",
            title="The bots' win rate over time",
            note=f"{who} An abandoned game goes to whoever led."
            " Games in which a bot explored, or substituted for someone, stand apart.",
            kind="lines",
            unit="rate",
            of="games",
            x_title=period,
            series=_win_rates(counts, lambda games: period_of(games.day)),
            empty=_NO_GAMES,
        ),
        Panel(
            slug="by-version",
            title="By curve version",
            note="The version that was live when the game began.",
            kind="dots",
            unit="rate",
            of="games",
            x_title="Version",
            series=_win_rates(by_version, lambda games: f"v{games.curves_version}"),
            empty=_NO_GAMES,
        ),
        Panel(
            slug="abandoned",
            title="Finished and abandoned games",
            note="Abandoned: at least one round played, then closed or idle for a day. People quit"
            " when losing, which flatters them in finished games; it biased the paper's figure.",
            kind="bars",
            unit="count",
            of="games",
            x_title=period,
            series={
                name: _tally(filter(rule, counts), period_of) for name, rule in _ENDINGS.items()
            },
            empty=_NO_GAMES,
        ),
    ]
    return {"tiles": _tiles(counts), "panels": [*matchups.panels(selection), *panels]}


def _win_rates(
    counts: list[GameCount], x_of: Callable[[GameCount], X]
) -> dict[str, dict[X, Statistic]]:
    series = {}
    for name, rule in _WIN_RATES.items():
        sums: dict[X, Sums] = defaultdict(Sums)
        for games in filter(rule, counts):
            won = games.state in (State.BOTS_WON, State.BOTS_LEAD)
            sums[x_of(games)] = sums[x_of(games)].plus(Sums(games.games, games.games * won))
        series[name] = {x: total.rate() for x, total in sums.items()}
    if not any(map(_abandoned, counts)):
        del series["With abandoned games too"]
    if not series["Games with a substitute"]:
        del series["Games with a substitute"]
    return series


def _tally(counts: Iterable[GameCount], period_of: Callable[..., X]) -> dict[X, Statistic]:
    totals = Counter[X]()
    for games in counts:
        totals[period_of(games.day)] += games.games
    return {x: Statistic(total, total) for x, total in totals.items()}


def _tiles(counts: list[GameCount]) -> list[Tile]:
    rates = _win_rates(counts, lambda _: "all")
    tiles = [
        Tile(f"Bots won: {name.lower()}", cell(points.get("all"), "rate", "games"))
        for name, points in rates.items()
    ]
    totals = {name: sum(g.games for g in counts if rule(g)) for name, rule in _ENDINGS.items()}
    behind, ahead = totals["Abandoned, bots ahead"], totals["Abandoned, bots not ahead"]
    detail = f"{behind:,} with the bots ahead; {totals['In progress']:,} more in progress"
    return [*tiles, Tile("Abandoned games", Cell(f"{behind + ahead:,}", detail))]
