import json
import re
from datetime import timedelta

import pytest

from gameplay.daily import deals, results, reviews
from gameplay.models import DailyAttempt, DailyDeal, Flag, Player, PuzzleAttempt, Solver
from gameplay.puzzles import solving
from gameplay.work.queue import to_the_end
from spades.notation import write_hand
from tests.support.accounts import PASSWORD, Stranger, sign_in, sign_up
from tests.support.daily import attempt, day_of, scored

pytestmark = pytest.mark.django_db
PAGES = ("", "table/", "review/", "review/analysis/", "expert/", "expert/analysis/")


@pytest.fixture(autouse=True)
def _no_background_work(monkeypatch):
    """Another thread could not see this test's transaction."""
    monkeypatch.setattr("gameplay.work.queue.for_a_page", to_the_end)
    monkeypatch.setattr("gameplay.work.queue.when_free", to_the_end)


def all_that_is_shown(client, daily):
    paths = [f"/daily/{daily.day}/{page}" for page in PAGES]
    paths += ["/daily/", "/daily/archive/", "/account/download/", "/profile/"]
    paths += [f"/dashboard/flags/{query}" for query in ("", "?export=positions", "?export=cases")]
    return " ".join(client.get(path, follow=True).text for path in paths)


def secrets_of(daily):
    hands = [write_hand(hand) for number in (1, 2, 3) for hand in deals.dealt(daily, number).hands]
    return [*hands, deals.shuffle_of(daily).seed, daily.share]


def test_a_days_cards_are_hidden_until_one_has_finished_or_the_day_is_over(client):
    daily, finisher = day_of(), Stranger()
    finisher.force_login(attempt(daily).player)
    assert finisher.post(f"/daily/{daily.day}/flag/", {"round": 1, "move": "N"}).json()["flagged"]
    shown = all_that_is_shown(finisher, daily)
    assert all(secret in shown for secret in secrets_of(daily))

    client.force_login(attempt(daily, Player.objects.create_superuser("admin"), moves=20).player)
    for visitor in (client, Stranger()):
        shown = all_that_is_shown(visitor, daily)
        assert [secret for secret in secrets_of(daily) if secret in shown] == []
    assert client.get("/admin/gameplay/dailydeal/").status_code == 404

    yesterday = day_of(1, share="6" * 64)
    shown = all_that_is_shown(Stranger(), yesterday)
    assert all(secret in shown for secret in secrets_of(yesterday))


def test_looking_begins_nothing_and_there_is_one_attempt_a_day(client):
    assert "Play today" in client.get("/daily/").text
    assert client.get("/daily/play/").url == "/daily/"
    assert not Player.objects.exists()
    assert not DailyDeal.objects.exists()
    tables = {client.post("/daily/play/").url for _ in range(2)}
    begun = DailyAttempt.objects.get()
    assert tables == {f"/daily/{begun.daily_id}/table/"}
    assert "Resume" in client.get("/daily/").text
    attempt(begun.daily, begun.player)
    assert (
        client.post("/daily/play/", follow=True).request["PATH_INFO"] == f"/daily/{begun.daily_id}/"
    )


def test_a_day_to_come_or_with_no_deal_has_no_page(client):
    tomorrow = day_of(-1).day
    for day in (tomorrow, tomorrow - timedelta(days=9), "2026-02-30"):
        assert {client.get(f"/daily/{day}/{page}").status_code for page in ("", "expert/")} == {404}
        assert client.post(f"/daily/{day}/play/").status_code == 404


def test_the_result_sets_the_score_beside_the_bots_and_its_line_spoils_nothing(client):
    played = attempt(day_of())
    scored(played.daily, played.score + 1)
    scored(day_of(1), 0, played.player)
    client.force_login(played.player)
    page = client.get("/daily/")
    totals = {name: total for name, _, total in page.context["rows"]}
    assert list(totals) == ["You", "Expert", "Strong", "Casual"]
    assert totals["You"] == played.score < totals["Expert"]
    assert "2nd<small>of 2 so far" in page.text
    assert page.context["streak"] == 2
    assert re.fullmatch(
        r"Spades daily deal, \d+ \w+ \d{4}: [🟩🟨🟥]{3} against Expert\."
        rf"( I beat [123] of the 3 bots\.)? http://testserver/daily/{played.daily_id}/",
        page.context["share"],
    )
    assert "1 player finished · you scored 0" in client.get("/daily/archive/").text
    reviews.analyse_attempt(played.pk)
    rounds = client.get(f"/daily/{played.daily_id}/review/analysis/").json()["rounds"]
    assert [len(moves) for moves in rounds] == [56] * 3


@pytest.mark.usefixtures("quick_hashing")
def test_attempts_and_flags_follow_a_guest_into_an_account_its_download_and_its_deletion(client):
    sign_up(Stranger())
    account, guest = Player.objects.get(), Player.new_guest()
    attempt(day_of(), account, moves=1)
    played = attempt(day_of(), guest)
    scored(day_of(1), 5, account)
    scored(day_of(1), 99, guest)
    puzzle = solving.next_puzzle(guest)
    solving.answer(puzzle, guest, puzzle.answers[0])
    client.force_login(guest)
    client.post(f"/daily/{played.daily_id}/flag/", {"round": 2, "move": "W"})

    sign_in(client)
    data = json.loads(client.get("/account/download/").content)
    assert [(one["score"], len(one["rounds"])) for one in data["daily_deals"]] == [
        (5, 0),
        (played.score, 3),
    ]
    assert [(one["puzzle"], one["is_solved"]) for one in data["puzzles"]] == [(puzzle.pk, True)]
    assert data["puzzle_rating"] > 1000
    assert [(one["day"], one["round"]) for one in data["flags"]] == [(str(played.daily_id), 2)]

    client.post("/account/delete/", {"password": PASSWORD})
    names = {one.score: one.player.nickname for one in DailyAttempt.objects.all()}
    assert names == {5: "Former player", played.score: "Former player", 99: ""}
    assert not PuzzleAttempt.objects.exists()
    assert not Solver.objects.exists()
    assert Flag.objects.get().player is None


def test_a_result_and_a_past_days_finishers_are_worked_out_only_once(client, monkeypatch):
    finished = attempt(day_of(2))
    scored(finished.daily, 5)
    client.force_login(finished.player)
    pages = f"/daily/{finished.daily_id}/", "/daily/archive/"
    first = [client.get(path).context for path in pages]
    for module in (deals, results):
        monkeypatch.setattr(module, "level_bot", None)
    DailyAttempt.objects.filter(score=5).delete()
    again = [client.get(path).context for path in pages]
    assert len(again[0]["partings"]) == 3
    assert (again[0]["partings"], again[1]["rows"][0][1]) == (first[0]["partings"], 1)
