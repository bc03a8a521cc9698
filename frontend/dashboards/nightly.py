"""The nightly runs, their verdicts, and the games in progress."""

from collections.abc import Iterator
from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from bidding.models import CurveVersion, LiveCurves
from frontend.dashboards.forms import ExplorationForm
from frontend.dashboards.panels import Panel, X
from gameplay.flywheel.report import report_of
from gameplay.flywheel.runs import UNFINISHED, latest_due, latest_finished
from gameplay.models import Run, Table
from gameplay.statistics.queries import Statistic
from gameplay.tables.formats import GAME
from gameplay.tables.store import snapshot
from spades.rules import VARIANTS

_RECENTLY = timedelta(minutes=30)
_RUNS_SHOWN, _TABLES_SHOWN, _VERSIONS_DRAWN = 30, 20, 90
_VERSION_COLUMNS = [
    *("version", "version__promoted", "version__reason", "version__stored_nils"),
    *("version__held_out_nils", "version__selfplay_nils", "version__log_loss"),
    *("version__incumbent_log_loss", "version__log_loss_ci95", "version__match_win_rate"),
]
_HABITS_COLUMNS = [
    *("habits", "habits__promoted", "habits__reason", "habits__stored_moves"),
    *("habits__log_loss", "habits__incumbent_log_loss"),
]


def morning() -> dict[str, object]:
    runs = sorted(latest_finished(), key=lambda run: VARIANTS.index(run.variant))
    next_due = latest_due(timezone.now()) + timedelta(days=1)
    return {"reports": list(map(report_of, runs)), "next_due": next_due}


def page(variant: str) -> dict[str, object]:
    live, playing = LiveCurves.get(variant), _playing()
    runs = Run.objects.filter(variant=variant).select_related("version", "habits")
    return {
        "variants": VARIANTS,
        "live": live,
        "exploration": ExplorationForm(initial={"percent": round(100 * live.exploration_rate, 2)}),
        "runs": runs.defer("version__weights", "habits__weights").order_by("-pk")[:_RUNS_SHOWN],
        "is_running": runs.filter(status__in=UNFINISHED).exists(),
        "panels": [_gate(variant)],
        "playing": playing.count(),
        "tables": [(row, snapshot(row).state) for row in playing[:_TABLES_SHOWN]],
    }


def _playing() -> QuerySet[Table]:
    moved = Table.objects.filter(format=GAME, moved_at__gte=timezone.now() - _RECENTLY)
    return moved.filter(status=Table.Status.PLAYING).order_by("-moved_at")


def run_rows() -> Iterator[list[object]]:
    columns = [
        "variant",
        "night",
        "created_at",
        "status",
        "attempt",
        "error",
        "sources",
        *_VERSION_COLUMNS,
        *_HABITS_COLUMNS,
    ]
    yield [column.removeprefix("version__").replace("__", "_") for column in columns]
    yield from map(list, Run.objects.order_by("pk").values_list(*columns))


def _gate(variant: str) -> Panel:
    series: dict[str, dict[X, Statistic]] = {"Promoted": {}, "Rejected": {}}
    judged = (
        CurveVersion.objects.filter(variant=variant)
        .exclude(log_loss=None)
        .defer("weights")
        .order_by("-pk")
    )
    for version in judged[:_VERSIONS_DRAWN]:
        gap = (version.log_loss or 0) - (version.incumbent_log_loss or 0)
        half = version.log_loss_ci95 or 0
        estimate = Statistic(gap, version.held_out_nils, gap - half, gap + half)
        series["Promoted" if version.promoted else "Rejected"][version.pk] = estimate
    return Panel(
        slug="gate",
        title="Each candidate against the curves then live",
        note="The change in log-loss on held-out games. To pass, its interval must lie below zero."
        " It is widened, since the test is repeated every night.",
        kind="dots",
        unit="loss",
        of="nils",
        x_title="Version",
        series=series,
        mark=("No better", 0),
        empty="No candidate has been judged on stored nils yet.",
    )
