"""Who meets whom in a quick match, what leaving costs, and what counts for the leaderboard."""

from datetime import timedelta

import pytest
from django.utils import timezone

from gameplay.models import Participant, Player, Table
from gameplay.statistics.ratings import leaders
from gameplay.tables import seating, store
from gameplay.tables.changes import change
from gameplay.tables.quick_match import quick_match, quick_match_near
from gameplay.tables.refusals import RefusedError
from tests.support.people import User, game_alone, table_of
from tests.support.tables import ONE_ROUND, act, finish_in_process

pytestmark = pytest.mark.django_db


def rated(rating):
    return Player.objects.create(username=f"P{rating}", rating=rating)


def test_people_near_in_rating_meet_each_other():
    low, high = quick_match(rated(1000))[0], rated(1600)
    assert quick_match_near(high) is None
    theirs, _ = quick_match_near(rated(1650))
    assert theirs != low
    assert quick_match_near(high)[0] == theirs
    assert quick_match_near(rated(1050))[0] == low


def test_nobody_holds_out_for_so_long_that_they_miss_the_only_game():
    low, sam = quick_match(rated(400))[0], User("Sam")
    assert "near your rating" in sam.post("/lobby/", {"quick": "", "near": ""}).text
    Table.objects.update(due_at=timezone.now() + timedelta(seconds=5))
    assert sam.post("/lobby/", {"quick": "", "near": ""}).url == f"/table/{low}/"


def game_with_a_stranger(user, access="quick"):
    other = User("Kit", guest=True)
    return table_of(S=user, W=other, dealt=True, access=access, friendly=False, rules=ONE_ROUND)


def test_each_game_left_makes_the_wait_longer_and_the_first_is_forgiven():
    sam, waits = User("Sam"), []
    act(game_with_a_stranger(sam), "S", "leave")
    for _ in range(3):
        table = game_with_a_stranger(sam)
        Participant.objects.exclude(left_at=None).update(
            left_at=timezone.now() - timedelta(hours=2)
        )
        act(table, "S", "leave")
        waits.append(sam.post("/lobby/", {"quick": ""}).text.split("must wait ")[1].split()[0])
    assert waits == ["5", "15", "60"]
    Participant.objects.exclude(left_at=None).update(left_at=timezone.now() - timedelta(hours=1))
    assert sam.post("/lobby/", {"quick": ""}).status_code == 302


def test_a_lost_connection_that_returns_costs_nothing_and_nor_does_leaving_friends():
    sam = User("Sam")
    tables = [game_with_a_stranger(sam) for _ in range(2)]
    for table in tables:
        change(table.pk, lambda now: seating.mark_away(now, 2))
    with pytest.raises(RefusedError, match="must wait"):
        quick_match(sam.player)
    for table in tables:
        act(table, "S", "back")
        act(game_with_a_stranger(sam, "private"), "S", "leave")
    assert store.load(quick_match(sam.player)[0]).seat_of(sam.id) is not None


@pytest.mark.parametrize(("access", "counted"), [("private", 0), ("public", 0), ("quick", 1)])
def test_games_among_chosen_company_lift_nobody_onto_the_leaderboard(access, counted):
    sam, wen = User("Sam"), User("Wen")
    for _ in range(5):
        table = table_of(S=sam, W=wen, dealt=True, access=access, friendly=False, rules=ONE_ROUND)
        finish_in_process(table)
    assert (sam.as_stored().rated_games, sam.as_stored().ranked.rated_games) == (5, counted)
    assert not leaders()
    for _ in range(5):
        game_alone(sam.player)
    assert list(leaders()) == [sam.player]
    assert f"<b>{sam.as_stored().ranked.rating}</b>" in wen.sees("/leaderboard/")
