"""What Prometheus is told of the nights. Another process ran them, so the database is asked."""

from collections.abc import Iterator

from django.utils import timezone
from prometheus_client import Metric
from prometheus_client.core import GaugeMetricFamily

from bidding.models import LiveCurves, Version
from gameplay.flywheel.alarms import KINDS, alarms
from gameplay.flywheel.runs import latest_finished
from spades.rules import VARIANTS

_GAUGES = {
    "alarm": ("Whether the latest night was missed, failed, or is being retried", ["kind"]),
    "finished_timestamp_seconds": ("When the latest run ended well", []),
    "examples": ("The stored nils, or people's moves, that it learned from", ["part"]),
    "promoted": ("Whether its curves, or its habits, went live", ["part"]),
    "log_loss": ("On held-out games", ["part", "model"]),
    "live_version": ("The version in use; 0 is what was shipped", ["part"]),
}


class NightMetrics:
    """A collector. It reads the database at once, so that collecting cannot block."""

    def __init__(self) -> None:
        self._gauges = {
            name: GaugeMetricFamily(f"spades_nightly_{name}", text, labels=["variant", *labels])
            for name, (text, labels) in _GAUGES.items()
        }
        raised = {(alarm.variant, alarm.kind) for alarm in alarms(timezone.now())}
        for variant in VARIANTS:
            for kind in KINDS:
                self._add("alarm", (variant, kind) in raised, variant, kind)
        for live in LiveCurves.objects.all():
            self._add("live_version", live.number, live.variant, "curves")
            self._add("live_version", live.habits_number, live.variant, "habits")
        for run in latest_finished():
            assert run.finished_at
            self._add("finished_timestamp_seconds", run.finished_at.timestamp(), run.variant)
            if run.version:
                self._add_version(run.version, "curves", run.version.stored_nils)
            if run.habits:
                self._add_version(run.habits, "habits", run.habits.stored_moves)

    def _add_version(self, version: Version, part: str, examples: int) -> None:
        self._add("examples", examples, version.variant, part)
        self._add("promoted", version.promoted, version.variant, part)
        self._add("log_loss", version.log_loss, version.variant, part, "candidate")
        self._add("log_loss", version.incumbent_log_loss, version.variant, part, "incumbent")

    def _add(self, name: str, value: float | None, *labels: str) -> None:
        if value is not None:
            self._gauges[name].add_metric(labels, float(value))

    def collect(self) -> Iterator[Metric]:
        return iter(self._gauges.values())
