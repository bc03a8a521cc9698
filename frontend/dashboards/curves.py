"""These panels compare the success curves with real nils, and show the effect of exploration."""

from collections.abc import Mapping
from typing import Any

from django.http import QueryDict

from bidding.bis.success_curves import GRID, nil_probability, sequence_index
from bidding.versions import model_of
from frontend.dashboards.forms import ExplorerForm
from frontend.dashboards.panels import Panel, X
from gameplay.statistics.measures import BINS, Measure, curve_measure
from gameplay.statistics.queries import Selection, Statistic, Sums
from spades.rules import DEFAULT_VARIANT


def page(selection: Selection, query: QueryDict) -> dict[str, object]:
    explorer = ExplorerForm(query, selection.variant)
    chosen = [_explorer(selection, explorer)] if explorer.is_valid() else []
    return {
        "explorer": explorer,
        "panels": [*chosen, _calibration(selection), *_exploration(selection)],
    }


def _observed(sums: Mapping[tuple[Any, ...], Sums]) -> dict[X, Statistic]:
    """Map the mean nil value of each bin to the share of its nils that were made."""
    return {
        round(sums["value", step].mean().value, 3): made.rate()
        for (series, step), made in sums.items()
        if series == "made"
    }


def _explorer(selection: Selection, form: ExplorerForm) -> Panel:
    sequence, curves = sequence_index(form.earlier_bids), {}
    for version in form.versions:
        fitted = model_of(version, selection.variant).curves(form.context)
        chances = {
            round(x, 4): float(nil_probability(fitted, sequence, x, False)) for x in GRID[:-1:2]
        }
        curves[f"Version {version}"] = chances
    bids = ", ".join(str(bid or "nil") for bid in form.earlier_bids)
    has_threshold = selection.variant == DEFAULT_VARIANT  # Elsewhere it depends on the hand.
    return Panel(
        slug="explorer",
        title=f"The success curve after {bids}" if bids else "The first bidder's success curve",
        note="Lines are fitted; dots are the stored nils.",
        kind="dots",
        unit="rate",
        of="nils",
        x_title="Nil value",
        series={"Observed": _observed(selection.sums(curve_measure(form.context, sequence)))},
        curves=curves,
        mark=("BIS bids nil above 62.5%", 0.625) if has_threshold else None,
        empty="No stored nil follows these bids yet.",
    )


def _calibration(selection: Selection) -> Panel:
    observed = _observed(selection.sums(Measure.CALIBRATION))
    return Panel(
        slug="calibration",
        title="Calibration",
        note="How often the bots' nils were made, by the chance that they believed at the time.",
        kind="dots",
        unit="rate",
        of="nils",
        x_title="Believed chance",
        series={"Made": observed},
        curves={"Perfect": {0: 0, 1: 1}} if observed else {},
        empty="Our bots have bid no nil here yet.",
    )


def _exploration(selection: Selection) -> list[Panel]:
    coverage, cost = selection.sums(Measure.COVERAGE), selection.sums(Measure.EXPLORATION_COST)
    counts = {
        kind.title(): {
            step / BINS: Statistic(sums.n, sums.n)
            for (series, step), sums in coverage.items()
            if series == kind
        }
        for kind in ("chosen", "explored")
    }
    outcomes = ("Could have explored", "Explored")
    return [
        Panel(
            slug="coverage",
            title="What exploration covers",
            note="The nils that training can see. Explored ones reach hands that BIS never tries.",
            kind="bars",
            unit="count",
            of="nils",
            x_title="Nil value from",
            series=counts,
        ),
        Panel(
            slug="exploration-cost",
            title="What exploration costs the bots",
            note="Their side's points in rounds where a bot had a chance of exploring.",
            kind="bars",
            unit="points",
            of="rounds",
            x_title="Round",
            series={"Points": {outcomes[did]: sums.mean() for (_, did), sums in cost.items()}},
            empty="No bot has had a chance to explore yet.",
        ),
    ]
