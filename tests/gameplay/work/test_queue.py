import threading

import pytest

from gameplay.work import queue
from gameplay.work.doing import BusyError
from tests.support.processes import wait_until

done, gate = [], threading.Event()


@pytest.fixture(autouse=True)
def _empty_queue():
    wait_until(lambda: not queue._queue.waiters, 120)  # What other tests have left.
    done.clear()
    gate.clear()
    yield
    gate.set()


def hold():
    gate.wait(30)


def note(name, steps=1):
    done.append(name)
    return done.count(name) < steps


def fail():
    raise RuntimeError("on purpose")


def all_that_is_done():
    gate.set()
    wait_until(lambda: not queue._queue.waiters)
    return done


def test_a_job_is_done_once_however_many_ask():
    queue.for_a_page(hold)
    for _ in range(20):
        queue.for_a_page(note, "review")
        queue.when_free(note, "review")
    assert all_that_is_done() == ["review"]


def test_someone_who_waits_goes_first_and_can_move_a_job_up():
    queue.for_a_page(hold)
    for name in ("flag", "habit"):
        queue.when_free(note, name)
    for name in ("review", "habit"):
        queue.for_a_page(note, name)
    assert all_that_is_done() == ["review", "habit", "flag"]


def test_a_long_job_that_nobody_waits_for_holds_up_no_page():
    queue.when_free(hold)
    queue.for_a_page(note, "review")
    assert wait_until(lambda: done) == ["review"]


def test_long_jobs_take_turns():
    queue.for_a_page(hold)
    queue.for_a_page(note, "long", 3)
    queue.for_a_page(note, "short")
    assert all_that_is_done() == ["long", "short", "long", "long"]


def test_a_full_queue_refuses_new_work_but_not_what_it_has(settings):
    settings.LIMITS = settings.LIMITS | {"jobs_waiting": 1}
    queue.for_a_page(hold)
    for _ in range(2):
        queue.for_a_page(note, "first")
    with pytest.raises(BusyError):
        queue.for_a_page(note, "second")
    for name in ("flag", "dropped"):
        queue.when_free(note, name)
    assert all_that_is_done() == ["first", "flag"]


def test_a_job_that_fails_is_logged_and_stops_no_other(caplog):
    queue.for_a_page(fail)
    queue.for_a_page(note, "next")
    assert all_that_is_done() == ["next"]
    assert "Could not fail()" in caplog.text
