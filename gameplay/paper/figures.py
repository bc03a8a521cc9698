"""The paper's figures that self-play can give."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter
from numpy.typing import NDArray

from bidding.bis.success_curves import GRID, sequence_index
from bidding.curves.features import Context
from bidding.curves.model import shipped_model
from bidding.curves.nils import NIL_BID, Nils, predict
from gameplay.arena.games import Log
from gameplay.arena.tally import wilson_interval
from gameplay.paper import observations

_FEWEST_OBSERVED = 30


def draw_figures(log: Log, nils: Nils, path: Path) -> None:
    """Draw the figures to `path`. `log` is of BIS playing itself, and `nils` are noisy BIS's."""
    figure = Figure(figsize=(11, 11), layout="constrained")
    panels = figure.subplot_mosaic([["points", "points"], ["curves", "sum"], ["moves", "ace"]])
    _points(panels["points"], log)
    _success_curves(panels["curves"], nils)
    _sum_of_bids(panels["sum"], log)
    _branching_factor(panels["moves"], log)
    _spade_ace(panels["ace"], log)
    for axes in panels.values():
        axes.spines[["top", "right"]].set_visible(False)
    figure.suptitle(f"Self-play by bis+srp: {len(log):,} rounds. Bars are 95% intervals.")
    figure.savefig(path, dpi=90)


def _points(axes: Axes, log: Log) -> None:
    edges = np.arange(-260, 310, 10)
    for points, label in zip(observations.points_by_nil(log), ("nil", "regular"), strict=True):
        shares = np.histogram(points, edges)[0] / len(points)
        axes.stairs(shares, edges, fill=True, alpha=0.6, label=f"{label} ({len(points):,} bids)")
    axes.set(title="A side's points in a round, by one seat's bid", xlabel="Points")
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    axes.legend(frameon=False)


def _success_curves(axes: Axes, nils: Nils) -> None:
    for partners, colour in ((1, "C0"), (3, "C1"), (7, "C2")):
        curve = np.zeros(len(GRID), NIL_BID)
        curve["sequence"], curve["nil_value"] = sequence_index([partners, 3]), GRID
        seen = nils[nils["sequence"] == curve["sequence"][0]]
        label = f"partner bid {partners} ({len(seen):,} nils)"
        axes.plot(GRID, predict(shipped_model(), Context(), curve), colour, label=label)
        _rates(axes, np.rint(seen["nil_value"] * 10) / 10, seen["made"], colour)
    axes.set(title="Success curves, bidding third after a 3", xlabel="Nil value", ylim=(0, 1.02))
    axes.legend(frameon=False, loc="lower right")


def _sum_of_bids(axes: Axes, log: Log) -> None:
    sums = observations.sums_of_bids(log)
    values, times = np.unique(sums, return_counts=True)
    axes.bar(values, times / len(sums))
    axes.set(title=f"Sum of bids: mean {sums.mean():.2f} (paper: 10.55)", xlabel="Sum")
    axes.set_xticks(values[::2])
    axes.yaxis.set_major_formatter(PercentFormatter(1))


def _branching_factor(axes: Axes, log: Log) -> None:
    counts = observations.legal_card_counts(log)
    means = counts @ np.arange(counts.shape[1]) / counts.sum(axis=1)
    axes.bar(np.arange(len(means)) + 1, means)
    axes.set(title=f"Legal cards a move: mean {means.mean():.2f} (paper: 3.6)", xlabel="Trick")


def _spade_ace(axes: Axes, log: Log) -> None:
    _rates(axes, *observations.fourth_seat(log), "C0")
    axes.set(title="The fourth seat holds the spade ace", xlabel="Sum of the first three bids")


def _rates(axes: Axes, groups: NDArray[np.number], hits: NDArray[np.number], colour: str) -> None:
    for group in np.unique(groups):
        seen = hits[groups == group]
        if len(seen) >= _FEWEST_OBSERVED:
            axes.vlines(group, *wilson_interval(int(seen.sum()), len(seen)), colour, alpha=0.5)
            axes.plot(group, seen.mean(), "o", color=colour, markersize=4)
    axes.yaxis.set_major_formatter(PercentFormatter(1))
