"""What the second format added still opens: habits, daily deals, puzzles, flags and reviews."""

import json
from pathlib import Path

import pytest

from tests.promises.test_stored_data import data_of, holds, run
from tests.support.processes import Server
from tests.support.tables import Socket
from tests.support.visitors import Visitor

RELEASE = Path(__file__).parent / "stored_by_0_2"
KNOWN = json.loads((RELEASE / "guest.json").read_text())
AS_IF_YESTERDAY = """
from datetime import timedelta
Table.objects.update(due_at=None)
Session.objects.update(expire_date=timezone.now() + timedelta(days=1))
"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    data = data_of(RELEASE, tmp_path_factory.mktemp("data"))
    run(data, "migrate")
    run(data, "shell", "-c", f"from django.utils import timezone{AS_IF_YESTERDAY}")
    where = {"SPADES_DATA_DIR": data, "DATABASE_URL": "", "SPADES_SECRET_KEY": KNOWN["secret_key"]}
    with Server("--no-nightly", **where) as server:
        server.data = data
        yield server
        assert "Traceback" not in server.log


@pytest.fixture
def guest(site):
    return Visitor(site, session=KNOWN["cookie"])


def test_the_guests_cookie_opens_all_their_data_and_their_links(guest):
    assert holds(json.loads(guest.get("/account/download/").text), KNOWN["download"])
    assert "Right:" in guest.get(f"/puzzles/{KNOWN['puzzle']}/").text
    assert "Your score" in guest.get(f"/daily/{KNOWN['finished_day']}/").text
    review = guest.get(f"/table/{KNOWN['reviewed_table']}/review/").url
    assert review.endswith(f"/review/{KNOWN['review']}/")
    assert json.loads(guest.get(f"/review/{KNOWN['review']}/analysis/").text)["rounds"]


def test_a_daily_attempt_plays_on(site):
    with Socket(site, KNOWN["begun_day"], KNOWN["cookie"], kind="daily") as socket:
        assert holds(socket.view, KNOWN["begun_view"])
        socket.play_to_the_end()


def test_the_habits_are_live_and_the_flags_keep_their_verdicts(site):
    code = "from bidding.versions import read_live; print(read_live().habits.version)"
    assert int(run(site.data, "shell", "-v0", "-c", code)) == KNOWN["habits"]
    code = "print(FlaggedMove.objects.exclude(kind='').filter(flags__isnull=False).count())"
    assert int(run(site.data, "shell", "-v0", "-c", code)) == 2


def test_a_game_frozen_by_one_account_in_two_seats_plays_on(site):
    kit = Visitor(site)
    kit.post("/account/sign-in/", username="Kit", password="a long phrase")
    with Socket(site, KNOWN["table_with_two_seats"], kit.session) as socket:
        assert sum(map(bool, socket.view["people"].values())) == 1
        socket.play_to_the_end()


def test_a_game_under_rules_that_are_now_refused_opens_and_plays_on(site):
    code = f"""
from django.conf import settings; settings.SECRET_KEY = {KNOWN["secret_key"]!r}
from tests.support.tables import session_of
print(session_of(Player.objects.get(nickname="Lou")))"""
    lou = Visitor(site, session=run(site.data, "shell", "-v0", "-c", code).decode().strip())
    assert "Resume your game" in lou.get("/").text
    with Socket(site, KNOWN["endless_table"], lou.session) as socket:
        assert (socket.first["rules"]["minimum_bid"], socket.view["round"]) == (13, 3)
        socket.wait_for_turn()
        socket.move()


def test_finished_games_of_two_people_are_counted_as_such(site):
    code = "print(sum(Count.objects.filter(measure='games of pairs').values_list('n', flat=True)))"
    assert int(run(site.data, "shell", "-v0", "-c", code)) == 2
