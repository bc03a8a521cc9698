"""Alarms for missed and failed nights. They are read from the runs, so they end by themselves."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Max

from gameplay.flywheel.runs import WORKING, latest_due, was_played
from gameplay.models import Run
from spades.rules import VARIANTS

KINDS = MISSED, FAILED, RETRYING = "missed", "failed", "retrying"
GRACE = timedelta(hours=2)
"""A night that has not been run so long after it was due is missed."""


@dataclass(frozen=True)
class Alarm:
    variant: str
    kind: str
    key: str
    """It is the same for as long as the same trouble lasts."""
    text: str


def alarms(now: datetime) -> list[Alarm]:
    """What an admin should be warned of. Each variant has at most one alarm."""
    latest = Run.objects.exclude(attempt=0).values("variant").annotate(last=Max("pk"))
    failed = Run.objects.filter(pk__in=latest.values("last"), version=None).exclude(error="")
    found = {run.variant: _of_failure(run) for run in failed}
    due = latest_due(now - GRACE)
    for variant in VARIANTS:
        if _is_missed(variant, due, now):
            text = (
                f"The night of {due.date()} was missed. Check that Celery's beat and a worker are"
                " running, or without Redis, that the server was not started with --no-nightly."
            )
            found[variant] = Alarm(variant, MISSED, f"{variant} {due.date()}", text)
    return list(found.values())


def _of_failure(run: Run) -> Alarm:
    is_final = run.status == Run.Status.FAILED
    again = "" if is_final else ", and is being tried again"
    text = f"{run} failed{again}: {run.error} The live curves are untouched."
    return Alarm(run.variant, FAILED if is_final else RETRYING, f"run {run.pk}", text)


def _is_missed(variant: str, due: datetime, now: datetime) -> bool:
    """Any run that has ended since counts. So does one under way, which the others wait for."""
    return (
        not Run.objects.filter(variant=variant, finished_at__gte=due).exists()
        and not Run.objects.filter(status__in=WORKING, held_until__gt=now).exists()
        and was_played(variant, before=due)
    )
