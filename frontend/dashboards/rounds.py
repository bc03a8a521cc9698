"""These panels compare the nils and points of bots with those of guests."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Any

from frontend.dashboards.panels import Panel, X, seat_names, side_names
from frontend.dashboards.periods import periods
from gameplay.statistics.measures import Measure, NilPosition, Who
from gameplay.statistics.queries import Selection, Statistic, Sums

Series = dict[str, dict[X, Statistic]]

_NO_SIDES = "This needs rounds of our bots against a guest."


def page(selection: Selection) -> dict[str, object]:
    return {"panels": [*_by_position(selection), *_nils(selection), *_points(selection)]}


def _series(
    sums: Mapping[tuple[Any, ...], Sums],
    names: Mapping[str, str],
    estimate: Callable[[Sums], Statistic],
    x_of: Callable[[Any], X] = int,
) -> Series:
    merged: dict[str, dict[X, Sums]] = {name: defaultdict(Sums) for name in names.values()}
    for (who, x), part in sums.items():
        merged[names[who]][x_of(x)] = merged[names[who]][x_of(x)].plus(part)
    return {name: {x: estimate(s) for x, s in points.items()} for name, points in merged.items()}


def _by_position(selection: Selection) -> list[Panel]:
    seats, sides = seat_names(selection), side_names(selection)
    positions = {
        NilPosition.BOTS: "A bot on a side of bots",
        NilPosition.GUEST: seats[Who.GUESTS],
        NilPosition.GUESTS_PARTNER: seats.get(Who.GUESTS_PARTNER, ""),
        NilPosition.NIL_VS_NIL: "Nil against nil",
        NilPosition.DOUBLE_NIL: "Double nil",
        NilPosition.NO_NIL: "No nil",
    }
    common: dict[str, Any] = {"kind": "table", "x_title": "Nil bid by", "empty": _NO_SIDES}
    points, nils = map(selection.sums, (Measure.POINTS_BY_POSITION, Measure.NILS_BY_POSITION))
    return [
        Panel(
            slug="points-by-position",
            title="Points by nil position",
            note="The paper's table. Rounds with an explored bid are left out.",
            unit="points",
            of="rounds",
            series=_series(points, sides, Sums.mean, positions.__getitem__),
            **common,
        ),
        Panel(
            slug="nils-by-position",
            title="Nils made, by nil position",
            note="The paper, in Partners: two bots made 68.8% of lone nils, and people 63.9%.",
            unit="rate",
            of="nils",
            series=_series(nils, sides, Sums.rate, positions.__getitem__),
            **common,
        ),
    ]


def _nils(selection: Selection) -> list[Panel]:
    names = seat_names(selection)

    def by_seat(measure: Measure) -> dict[X, Statistic]:
        return {names[who]: sums.rate() for (who, _), sums in selection.sums(measure).items()}

    return [
        Panel(
            slug="nil-frequency",
            title="How often a seat bids nil",
            note="Blind and explored nils aside. The paper's Partners: bots 13.6%, people 12.6%.",
            kind="bars",
            unit="rate",
            of="bids",
            x_title="Seat",
            series={"Bids nil": by_seat(Measure.NIL_BIDS)},
        ),
        Panel(
            slug="nil-success",
            title="How often those nils are made",
            note="With or without another nil in the round.",
            kind="bars",
            unit="rate",
            of="nils",
            x_title="Seat",
            series={"Made": by_seat(Measure.NILS_MADE)},
        ),
    ]


def _points(selection: Selection) -> list[Panel]:
    sides, by_day = side_names(selection), selection.sums(Measure.POINTS, "cohort__day")
    period, period_of = periods({day for _, day in by_day})
    return [
        Panel(
            slug="points",
            title="Points a round",
            note="Of every round, by the day on which its game began."
            " House rules change the scoring, so filter by rules before comparing days.",
            kind="lines",
            unit="points",
            of="rounds",
            x_title=period,
            series=_series(by_day, sides, Sums.mean, period_of),
        ),
        Panel(
            slug="points-by-sum",
            title="Points by the sum of bids",
            note="In rounds with bids and no nil.",
            kind="lines",
            unit="points",
            of="rounds",
            x_title="Sum of the four bids",
            series=_series(selection.sums(Measure.POINTS_BY_SUM), sides, Sums.mean),
        ),
    ]
