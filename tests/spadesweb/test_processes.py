"""The page and work processes: tables do without them, and the server looks after them."""

import json
import re
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection, IncompleteRead

import psutil
import pytest

from gameplay.coach.reviews import key_of
from gameplay.models import DailyDeal, Player, Puzzle
from tests.support import held_pages
from tests.support.processes import Server, fetch, wait_until
from tests.support.tables import ONE_ROUND, Socket, finish_in_process, rigged_table, session_of
from tests.support.visitors import Visitor

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.sqlite]


def analysis_of(server, table):
    return Visitor(server).get(f"/review/{key_of(table.game)}/analysis/")


def finished_table():
    table = rigged_table(rules=ONE_ROUND)
    finish_in_process(table)
    return table


def test_a_whole_game_is_played_while_pages_and_the_coach_stand_still(server):
    table = rigged_table(rules=ONE_ROUND, level="expert")
    with server.frozen("page"), server.frozen("work"):
        with Socket(server, table.pk, table.south) as socket:
            socket.play_to_the_end()
        assert json.loads(fetch(f"{server.url}/healthz")) == {"alive": True}
        assert json.loads(Visitor(server).get("/readyz").text) == {"database": True, "pages": False}
    assert socket.view["winner"]


def test_a_download_is_sent_in_pieces_and_is_limited(server):
    player = finished_table().south
    Player.objects.filter(pk=player.pk).update(is_guest=False)
    link = HTTPConnection(server.url.removeprefix("http://"))
    link.request(
        "GET", "/account/download/", headers={"Cookie": f"spades_session={session_of(player)}"}
    )
    response = link.getresponse()
    assert response.headers["Transfer-Encoding"] == "chunked"
    assert len(json.load(response)["rounds"]) == 1
    visitor = Visitor(server, session_of(player))
    statuses = [visitor.get("/account/download/").status for _ in range(41)]
    assert (statuses[0], statuses[-1]) == (200, 429)
    assert re.search(r'refusals_total{code="limit"} [1-9]', fetch(f"{server.url}/metrics"))


def test_processes_that_die_are_replaced_and_none_outlives_the_server():
    reviewed, hinted = finished_table(), rigged_table(hints=True)
    with Server() as server, Socket(server, hinted.pk, hinted.south) as socket:
        assert Puzzle.objects.exists()
        wait_until(DailyDeal.objects.exclude(by_level=None).exists)

        with server.frozen("work") as work:
            assert json.loads(analysis_of(server, reviewed).text) == {"rounds": []}
            socket.send("hint")
            server.helper("page").kill()
            work.kill()
        assert socket.receive()["type"] == "hint"
        wait_until(lambda: json.loads(analysis_of(server, reviewed).text)["rounds"])
        assert 'failures_total{part="process"} 2' in fetch(f"{server.url}/metrics")
        assert Visitor(server).play()

        others = psutil.Process(server.process.pid).children()
        server.process.terminate()
        assert server.process.wait(10) == 0
        assert not any(one.is_running() for one in others)
        assert "Traceback" not in server.log


def test_a_crowd_on_one_page_holds_up_no_other_and_a_full_queue_says_so(tmp_path):
    limits, gate = "requests_waiting=6,jobs_waiting=0", tmp_path / "gate"
    reviewed, hinted = finished_table(), rigged_table(hints=True)
    with (
        Server("--no-nightly", program=held_pages.PROGRAM, SPADES_LIMITS=limits) as server,
        ThreadPoolExecutor(8) as crowd,
    ):
        try:
            visits = [crowd.submit(Visitor(server).get, f"/held/?until={gate}") for _ in range(8)]
            wait_until(lambda: sum(visit.done() for visit in visits) == 2)
            assert Visitor(server).get("/rules/").status == 200
        finally:
            gate.touch()
        answers = sorted((visit.result() for visit in visits), key=lambda answer: answer.status)
        assert [answer.status for answer in answers] == [200] * 6 + [503] * 2
        assert "Too many people are waiting for this page" in answers[-1].text

        refusal = analysis_of(server, reviewed)
        assert (refusal.status, "coach is busy" in refusal.text) == (503, True)
        with Socket(server, hinted.pk, hinted.south) as socket:
            assert socket.ask("hint")["code"] == "limit"

        # The others end even if the server has no chance to end them.
        others = [server.helper(role) for role in ("page", "work")]
        server.process.send_signal(signal.SIGKILL)
        wait_until(lambda: all(map(has_ended, others)))


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_download_waits_for_its_reader_and_a_death_is_not_passed_off_as_an_answer(tmp_path):
    with (
        Server("--no-nightly", program=held_pages.PROGRAM) as server,
        ThreadPoolExecutor(1) as poster,
    ):
        with pytest.raises((IncompleteRead, ConnectionResetError)):
            Visitor(server).get("/breaking/")
        assert "/breaking/ broke off" in server.log

        link = HTTPConnection(server.url.removeprefix("http://"))
        link.request("GET", "/endless/")
        download = link.getresponse()
        post = poster.submit(Visitor(server).get, f"/held/?until={tmp_path}/never", b"")
        server.wait_for("Holding a POST")
        time.sleep(1)
        assert 0 < server.log.count("Made megabyte") < 50

        server.helper("page").kill()
        assert (post.result().status, "may have been done" in post.result().text) == (503, True)
        with pytest.raises((IncompleteRead, ConnectionResetError)):
            download.read()
        assert server.log.count("Holding a POST") == 1
