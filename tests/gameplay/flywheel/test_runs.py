from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, date, datetime, timedelta

import pytest
from django.db import connection
from django.utils import timezone

from gameplay.flywheel import job, runs
from gameplay.models import Run
from tests.support.processes import wait_until
from tests.support.sites import claimed, simulate, sweep, table_game

pytestmark = pytest.mark.django_db(transaction=True)


def lapse():
    Run.objects.update(held_until=timezone.now())


def test_a_site_with_no_round_by_last_night_has_no_run():
    assert runs.claim_due_run() is None
    table_game([sweep([7, 3, 3, 3])])
    assert runs.claim_due_run() is None


def test_each_night_is_queued_once_however_late():
    table_game([sweep([7, 3, 3, 3])])
    for day, hour in [(2, 2), (2, 3), (2, 23), (5, 14), (5, 15)]:
        runs.queue_night(datetime(2100, 1, day, hour, tzinfo=UTC))
    nights = Run.objects.order_by("pk").values_list("night", flat=True)
    assert list(nights) == [date(2100, 1, day) for day in (1, 2, 5)]


def test_each_variant_that_has_been_played_has_its_own_run():
    for variant in ("solo", "suicide"):
        simulate(1, days_ago=2, variant=variant)
    runs.queue_night(timezone.now())
    assert sorted(Run.objects.values_list("variant", flat=True)) == ["solo", "suicide"]


def test_of_many_schedulers_at_once_one_gets_the_run():
    table_game([sweep([7, 3, 3, 3])], days_ago=2)

    def ask(_):
        try:
            return runs.claim_due_run()
        finally:
            connection.close()

    with ThreadPoolExecutor(6) as pool:
        assert len(list(filter(None, pool.map(ask, range(6))))) == Run.objects.count() == 1


def test_one_run_is_worked_on_at_a_time_and_a_second_click_queues_nothing():
    assert runs.request_run(["table"]) == runs.request_run(["table"])
    assert runs.claim_due_run()
    assert claimed() is None


def test_a_lapsed_run_is_tried_three_times_and_old_holders_lose_it():
    claims = [claimed()]
    for _ in range(3):
        lapse()
        claims.append(runs.claim_due_run())
        assert not claims[-2].held().exists()
    assert [claim and claim.attempt for claim in claims] == [1, 2, 3, None]
    assert Run.objects.get().status == "failed"


def test_the_lease_is_renewed_while_work_goes_on(monkeypatch):
    monkeypatch.setattr(runs, "LEASE", timedelta(seconds=1))
    claim = claimed()
    first_lease = Run.objects.get().held_until
    with runs.working(claim):
        wait_until(lambda: Run.objects.get().held_until > first_lease + timedelta(seconds=0.5))
    assert claim.held().exists()


def test_an_error_is_recorded_and_the_run_waits_to_be_tried_again(monkeypatch):
    monkeypatch.setattr(job, "read_stored_nils", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        job.run_here(claimed())
    run = Run.objects.get()
    assert (run.status, run.error) == ("queued", "ZeroDivisionError: division by zero")
    assert runs.claim_due_run() is None
    lapse()
    assert runs.claim_due_run().attempt == 2
