"""Who may work on a run. The database decides, so no queue has to be reliable.

A claim is a lease that its holder renews. If it lapses, the next claim raises the run's
attempt number, and whatever the old holder still writes is ignored.
"""

import logging
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import UTC, datetime, time, timedelta
from typing import NamedTuple

from django.conf import settings
from django.db import DatabaseError, connection, transaction
from django.db.models import Max, QuerySet
from django.utils import timezone

from bidding.models import LiveCurves
from gameplay.models import Game, Run, Shard
from spades.rules import DEFAULT_VARIANT, VARIANTS

logger = logging.getLogger(__name__)

LEASE = timedelta(seconds=30)
RETRY_AFTER = timedelta(minutes=5)
MOST_ATTEMPTS = 3
WORKING = (Run.Status.SELF_PLAY, Run.Status.FITTING)
UNFINISHED = (Run.Status.QUEUED, *WORKING)


class Lease(NamedTuple):
    run: int
    attempt: int

    def held(self) -> QuerySet[Run]:
        """The run's row, unless the claim has been lost or the run has ended."""
        return Run.objects.filter(pk=self.run, attempt=self.attempt, status__in=WORKING)


def _wait_for_other_claims() -> None:
    """Take a lock that keeps other claims out until the transaction ends.

    It locks the default variant's live curves, but any row that always exists would do.
    """
    LiveCurves.get(DEFAULT_VARIANT, lock=True)


def request_run(sources: Sequence[str], variant: str = DEFAULT_VARIANT) -> Run:
    """Queue a run, unless the same is already waiting or under way."""
    with transaction.atomic():
        _wait_for_other_claims()
        for run in Run.objects.filter(status__in=UNFINISHED, variant=variant):
            if run.sources == list(sources):
                waiting = Run.objects.filter(pk=run.pk, status=Run.Status.QUEUED)
                waiting.update(held_until=timezone.now())
                return run
        return Run.objects.create(sources=list(sources), variant=variant)


def queue_night(now: datetime) -> None:
    """Queue the latest night's runs, however late: one for each variant played by then."""
    due = latest_due(now)
    for variant in VARIANTS:
        if was_played(variant, before=due):
            Run.objects.get_or_create(night=due.date(), variant=variant)


def latest_due(now: datetime) -> datetime:
    """When the latest night's runs were due."""
    night = (now - timedelta(hours=settings.RETRAIN_HOUR)).date()
    return datetime.combine(night, time(settings.RETRAIN_HOUR), UTC)


def was_played(variant: str, *, before: datetime) -> bool:
    return Game.objects.filter(variant=variant, rounds__finished_at__lt=before).exists()


def latest_finished() -> QuerySet[Run]:
    """Each variant's latest run that ended well."""
    done = Run.objects.filter(status=Run.Status.DONE, version__isnull=False).exclude(
        finished_at=None
    )
    runs = Run.objects.filter(pk__in=done.values("variant").annotate(last=Max("pk")).values("last"))
    return runs.select_related("version", "habits").defer("version__weights", "habits__weights")


def claim_due_run() -> Lease | None:
    """Queue the night's runs if they are due, and claim one. It is safe to call at any rate."""
    queue_night(timezone.now())
    return claim(Run.objects.all())


def claim(runs: QuerySet[Run]) -> Lease | None:
    """Claim the oldest of these runs that is unfinished and that nobody holds.

    Returns None if there is none, or if any run is being worked on: only one is at a time.
    """
    now = timezone.now()
    free = runs.filter(status__in=UNFINISHED, held_until__lte=now).order_by("pk")
    if not free.exists():
        return None
    with transaction.atomic():
        _wait_for_other_claims()
        run = free.first()
        if run is None or Run.objects.filter(status__in=WORKING, held_until__gt=now).exists():
            return None
        if run.status in WORKING:
            fail(Lease(run.pk, run.attempt), "Its worker stopped without finishing.")
            run.refresh_from_db()
        if run.status == Run.Status.FAILED:
            return None
        run.status = Run.Status.SELF_PLAY
        run.attempt += 1
        run.held_until = now + LEASE
        run.save()
        return Lease(run.pk, run.attempt)


def fail(claim: Lease, error: str, *, retry: bool = True) -> None:
    now = timezone.now()
    if retry and claim.attempt < MOST_ATTEMPTS:
        claim.held().update(status=Run.Status.QUEUED, error=error, held_until=now + RETRY_AFTER)
    elif claim.held().update(status=Run.Status.FAILED, error=error, finished_at=now):
        Shard.objects.filter(run=claim.run).delete()


@contextmanager
def working(claim: Lease) -> Iterator[None]:
    """Keep renewing the lease while the block runs, and record on the run any error it raises."""
    stop = threading.Event()
    renewer = threading.Thread(target=_renew, args=(claim, stop), daemon=True)
    renewer.start()
    try:
        yield
    except Exception as error:
        logger.exception("Nightly run %s failed", claim.run)
        fail(claim, f"{type(error).__name__}: {error}"[:1000])
        raise
    finally:
        stop.set()
        renewer.join()


def _renew(claim: Lease, stop: threading.Event) -> None:
    while True:
        with suppress(DatabaseError):  # The next renewal comes well within the lease.
            claim.held().update(held_until=timezone.now() + LEASE)
        if stop.wait(LEASE.total_seconds() / 6):
            break
    connection.close()
