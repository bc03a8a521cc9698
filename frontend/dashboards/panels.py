"""A panel is a set of estimates. Its chart, its table and its CSV are all drawn from them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from gameplay.models import Game
from gameplay.statistics.measures import Who
from gameplay.statistics.queries import Selection, Statistic

Unit = Literal["rate", "points", "count", "loss"]
X = str | int | float

_FORMATS = {"rate": "{:.1%}", "points": "{:.1f}", "count": "{:,.0f}", "loss": "{:+.4f}"}
_GUESTS: dict[str, tuple[str, str, str]] = {
    Game.Source.TABLE: ("Person", "Person's partner", "Person and partner"),
    Game.Source.SIMULATED: ("Stand-in", "Stand-in's partner", "Stand-in and partner"),
    Game.Source.IMPORTED: ("Imported seat", "", "Imported side"),
}


def seat_names(selection: Selection) -> dict[str, str]:
    """Label each kind of seat. Guests are people only in games played at tables."""
    guest, partner, _ = _GUESTS[selection.source]
    if selection.variant == "solo":
        return {Who.BOTS: "Bot", Who.GUESTS: guest}
    return {Who.BOTS: "Bot with a bot", Who.GUESTS: guest, Who.GUESTS_PARTNER: partner}


def side_names(selection: Selection) -> dict[str, str]:
    if selection.variant == "solo":
        return seat_names(selection)
    return {Who.BOTS: "Two bots", Who.GUESTS: _GUESTS[selection.source][2]}


class Cell(NamedTuple):
    figure: str
    detail: str = ""


def cell(estimate: Statistic | None, unit: Unit, of: str = "") -> Cell:
    if estimate is None:
        return Cell("–")
    write = _FORMATS[unit].format
    if unit == "count":
        return Cell(write(estimate.value))
    interval = "" if estimate.low is None else f"{write(estimate.low)} to {write(estimate.high)}; "
    of = of.removesuffix("s") if estimate.n == 1 else of
    return Cell(write(estimate.value), f"{interval}{estimate.n:,} {of}".strip())


@dataclass(frozen=True, kw_only=True)
class Panel:
    slug: str
    title: str
    note: str
    kind: Literal["lines", "dots", "bars", "table"]
    unit: Unit
    of: str
    """This names what the sample size `n` counts, such as games or nils."""
    x_title: str
    series: Mapping[str, Mapping[X, Statistic]]
    curves: Mapping[str, Mapping[float, float]] = field(default_factory=dict)
    """These lines are drawn for comparison. They are not measured, so they have no counts."""
    mark: tuple[str, float] | None = None
    empty: str = "No such rounds yet."

    @property
    def measured(self) -> dict[str, Mapping[X, Statistic]]:
        return {name: points for name, points in self.series.items() if points}

    def rows(self) -> list[tuple[X, list[Cell]]]:
        columns = self.measured.values()
        xs = list(dict.fromkeys(x for points in columns for x in points))
        in_order = xs if self.kind in ("bars", "table") else sorted(xs)
        return [(x, [cell(col.get(x), self.unit, self.of) for col in columns]) for x in in_order]

    def csv_rows(self) -> Iterator[Sequence[object]]:
        yield ["series", self.x_title.lower(), self.unit, "low_95", "high_95", self.of]
        for name, points in self.series.items():
            for x, estimate in points.items():
                yield [name, x, estimate.value, estimate.low, estimate.high, estimate.n]
        for name, curve in self.curves.items():
            yield from ([name, x, y, None, None, None] for x, y in curve.items())

    def chart(self) -> dict[str, object]:
        """Return the data from which dashboards/main.js draws this panel's chart."""
        series = {
            name: [
                {
                    "x": x,
                    **estimate._asdict(),
                    "text": "<br>".join(cell(estimate, self.unit, self.of)),
                }
                for x, estimate in points.items()
            ]
            for name, points in self.measured.items()
        }
        curves = {name: list(curve.items()) for name, curve in self.curves.items()}
        about = {"kind": self.kind, "unit": self.unit, "xTitle": self.x_title, "mark": self.mark}
        return {**about, "series": series, "curves": curves}
