from datetime import timedelta
from io import StringIO
from types import SimpleNamespace

import pytest
from django.contrib.sessions.models import Session
from django.core.management import call_command
from django.utils import timezone

from frontend.choosing import memory
from gameplay.coach.reviews import key_of
from gameplay.models import DailyAttempt, Game, Player, Review, StoredRound, Table
from gameplay.tables import seating
from gameplay.tables.changes import change
from gameplay.upkeep import clearing
from gameplay.upkeep.clearing import clear_out
from tests.support.daily import day_of, scored
from tests.support.tables import ONE_ROUND, finish_in_process, rigged_table, session_of

pytestmark = pytest.mark.django_db


def ago(days):
    return timezone.now() - timedelta(days=days)


def closed_table(days_ago, is_played=True, **setup):
    table = rigged_table(rules=ONE_ROUND, **setup)
    if is_played:
        finish_in_process(table)
    change(table.pk, seating.close)
    Table.objects.filter(pk=table.pk).update(moved_at=ago(days_ago))
    return table


def test_a_table_goes_a_month_after_it_closed_and_links_to_its_game_still_work(client):
    old, of_earlier_release, recent = closed_table(31), closed_table(31), closed_table(29)
    Game.objects.filter(pk=of_earlier_release.game_id).update(at_table=None)
    still_open = rigged_table()
    Table.objects.filter(pk=still_open.pk).update(moved_at=ago(31))
    assert clear_out()["closed tables"] == 2
    assert set(Table.objects.values_list("pk", flat=True)) == {recent.pk, still_open.pk}
    assert (Game.objects.count(), StoredRound.objects.count()) == (4, 3)
    for table in (old, of_earlier_release):
        assert client.get(f"/table/{table.pk}/").status_code == 410
        assert client.get(f"/table/{table.pk}/review/").url == f"/review/{key_of(table.game)}/"


def test_a_quick_match_is_not_taken_for_a_choice_of_rules_once_its_table_has_gone():
    table = closed_table(31)
    Table.objects.update(access="quick")
    assert clear_out()["closed tables"] == 1
    assert memory._latest_game(SimpleNamespace(user=table.south)) is None


def test_a_server_clears_in_turns_until_nothing_is_left(monkeypatch):
    monkeypatch.setattr(clearing, "_ROWS_A_TURN", 2)
    for _ in range(3):
        session_of(Player.new_guest())
    Session.objects.update(expire_date=ago(1))
    assert [clearing.clear_some(), clearing.clear_some(), Session.objects.count()] == [
        True,
        False,
        0,
    ]


def test_a_guest_goes_once_the_cookie_has_expired_unless_a_record_names_them(client):
    gone = [Player.new_guest(), closed_table(1, is_played=False).south]
    visitor = Player.new_guest()
    staying = [
        visitor,
        Player.objects.create(username="Robin"),
        closed_table(1).south,
        scored(day_of(400), 10).player,
        rigged_table().south,
        *closed_table(1, is_played=False, seats="SW").guests.values(),
    ]
    Player.objects.update(seen_at=ago(400))
    client.force_login(visitor)
    client.get("/")
    staying.append(almost := Player.new_guest())
    Player.objects.filter(pk=almost.pk).update(seen_at=ago(366))
    games = Game.objects.count()
    assert clear_out()["idle guests"] == len(gone)
    assert (set(Player.objects.all()), Game.objects.count()) == (set(staying), games)


def test_old_sessions_and_analyses_go_and_a_second_clearing_finds_nothing():
    expired, live = (session_of(Player.new_guest()) for _ in range(2))
    Session.objects.filter(pk=expired).update(expire_date=ago(1))
    for days in (89, 91):
        Review.objects.create(game=closed_table(0).game, begun_at=ago(days))
        scored(day_of(days), days, analysis=[["a move"]], partings=[[]])
    said = StringIO()
    call_command("clear_out", stdout=said)
    assert said.getvalue().splitlines() == [
        "expired sessions: 1",
        "closed tables: 0",
        "idle guests: 0",
        "reviews: 1",
        "daily analyses: 1",
        "typed talk: 0",
        "handled reports: 0",
        "stopped servers: 0",
        "invitations: 0",
        "friend requests: 0",
    ]
    assert (Session.objects.get().pk, Review.objects.get().begun_at > ago(90)) == (live, True)
    kept = DailyAttempt.objects.order_by("score").values_list("score", "analysis", "partings")
    assert list(kept) == [(89, [["a move"]], [[]]), (91, [], None)]
    assert not any(clear_out().values())
