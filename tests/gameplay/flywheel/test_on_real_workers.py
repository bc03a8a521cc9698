"""Real Redis, Celery workers and beats, each on loopback and started here."""

import subprocess
import sys

import pytest
from celery import Celery
from django.utils import timezone

from bidding.models import CurveVersion, LiveCurves
from gameplay.flywheel import runs
from gameplay.models import FlaggedMove, Player, Run, Shard
from tests.support.folders import ROOT
from tests.support.processes import Process, Server, environment, fetch, wait_until
from tests.support.services import Redis
from tests.support.sites import GLOOMY, SIMULATED, make_live, simulate, sweep, table_game
from tests.support.tables import ONE_ROUND, finish_in_process, rigged_table, session_of
from tests.support.visitors import Visitor

pytestmark = pytest.mark.django_db(transaction=True)

CELERY = [sys.executable, "-m", "celery", "-A", "spadesweb"]
TASKS = "gameplay.flywheel.tasks"
PATIENCE = 120


@pytest.fixture
def redis():
    with Redis() as server:
        yield server.url


def worker(redis, name="one"):
    options = ["--concurrency=1", "--loglevel=info", "--without-mingle", f"--hostname={name}@test"]
    return Process([*CELERY, "worker", *options], REDIS_URL=redis)


def send(redis, task, *arguments):
    with Celery(broker=redis, set_as_current=False) as app:
        app.send_task(f"{TASKS}.{task}", arguments)


def finished():
    return wait_until(Run.objects.exclude(finished_at=None).first, PATIENCE)


@pytest.mark.postgres
def test_two_beats_and_two_workers_make_up_a_missed_night_once(redis):
    table_game([sweep([7, 0, 3, 3])], days_ago=3)
    beats = [Process([*CELERY, "beat"], REDIS_URL=redis) for _ in range(2)]
    with beats[0], beats[1], worker(redis) as one, worker(redis, "two") as two:
        run = finished()
        assert (run.status, run.attempt, run.version.stored_nils) == ("done", 1, 1)
        assert "play_shard[" in one.log
        assert "play_shard[" in two.log

        def tasks_done():
            return (one.log + two.log).count("succeeded")

        wait_until(lambda: tasks_done() >= 18)
        before = tasks_done()
        send(redis, "play_shard", run.pk, 1, 0)
        send(redis, "start_due_run")
        wait_until(lambda: tasks_done() >= before + 2)
    assert (Run.objects.count(), CurveVersion.objects.count(), Shard.objects.count()) == (1, 1, 0)


@pytest.mark.postgres
def test_a_worker_killed_midway_changes_nothing_and_the_job_runs_again(redis):
    wrong = make_live(GLOOMY)
    simulate(300, stand_ins_at=())
    runs.request_run(SIMULATED)
    send(redis, "start_due_run")
    with worker(redis) as doomed:
        wait_until(Shard.objects.exists, PATIENCE)
        doomed.kill()
    assert (LiveCurves.get().version, Run.objects.get().status) == (wrong, "self-play")

    send(redis, "start_due_run")
    with worker(redis) as successor:
        # It plays the shards still queued, but those that the dead worker held are lost.
        successor.wait_for(r"start_due_run\S+ succeeded")
        Run.objects.update(held_until=timezone.now())  # As it would be in half a minute.
        send(redis, "start_due_run")
        run = finished()
    assert (run.attempt, run.version.promoted, LiveCurves.get().version) == (2, True, run.version)


def press_run_now(server):
    session, token = session_of(Player.objects.create(username="admin", is_staff=True)), "x" * 32
    headers = {"Cookie": f"sessionid={session}; csrftoken={token}", "X-CSRFToken": token}
    fetch(f"{server.url}/dashboard/nightly/run/", headers, b"")


@pytest.mark.postgres
def test_the_dashboards_button_reaches_a_worker_with_no_beat(redis):
    with Server(REDIS_URL=redis) as server, worker(redis) as working:
        press_run_now(server)
        working.wait_for(r"play_shard\S+ received")
    assert Run.objects.get().attempt == 1


def test_without_redis_the_server_makes_up_a_missed_night_itself():
    table_game([sweep([7, 0, 3, 3])], days_ago=3)
    with Server():
        assert finished().version.stored_nils == 1


@pytest.mark.long
def test_celery_without_redis_says_so():
    ended = subprocess.run(
        [*CELERY, "worker"],
        cwd=ROOT,
        env=environment(),
        capture_output=True,
        timeout=60,
        check=False,
    )
    assert b"Set REDIS_URL" in ended.stderr


@pytest.mark.postgres
def test_a_flagged_move_is_weighed_by_a_worker_where_one_is_running(redis):
    table = rigged_table(rules=ONE_ROUND)
    finish_in_process(table)
    with worker(redis) as one, Server("--no-nightly", REDIS_URL=redis) as server:
        send(redis, "do_work", "gameplay.work.by_celery.note_running_worker")
        one.wait_for("succeeded")
        visitor = Visitor(server, session_of(table.south))
        assert visitor.post(f"/table/{table.pk}/flag/", round=1, move="N").status == 200
        wait_until(FlaggedMove.objects.exclude(kind="").exists, PATIENCE)
        assert one.log.count("do_work[") >= 3
