"""Nobody loses a seat, a table or a game through something done in good faith."""

from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.utils import timezone

from gameplay.coach.reviews import key_of
from gameplay.models import Player, Table
from gameplay.tables import seating, store
from gameplay.tables.changes import change
from gameplay.tables.deadlines import expire
from gameplay.tables.listings import read_listings
from gameplay.tables.quick_match import quick_match
from gameplay.tables.refusals import RefusedError
from gameplay.tables.views import table_view
from spades.rules import Rules
from spades.seats import NORTH, SOUTH, WEST
from tests.support.tables import (
    ONE_ROUND,
    Socket,
    act,
    finish_in_process,
    rigged_table,
    waiting_table,
)
from tests.support.visitors import Visitor

pytestmark = pytest.mark.django_db


def after(table_id, **time):
    """The table once that time has passed, and any deadline within it has been acted on."""
    change(table_id, lambda now: expire(now, timezone.now() + timedelta(**time)))
    return store.load(table_id)


def mark_away(table, seat):
    change(table.pk, lambda now: seating.mark_away(now, seat))
    return store.load(table.pk)


def test_whoever_hosts_after_the_opener_misses_a_turn_can_remove_nobody_from_a_rated_game():
    table = rigged_table(seats="SWN")
    mark_away(table, NORTH)
    assert table_view(store.load(table.pk), SOUTH)["removable"] == ["N"]
    view = table_view(mark_away(table, SOUTH), WEST)
    assert (view["host"], "removable" in view) == ("W", False)
    for seat in "SN":
        with pytest.raises(RefusedError, match="opened the table"):
            act(table, "W", "remove", seat=seat)
    act(table, "S", "leave")
    assert act(table, "W", "remove", seat="N").people[NORTH] is None


def test_an_opener_who_is_away_sending_the_link_cannot_be_removed():
    table = waiting_table("SW")
    mark_away(table, SOUTH)
    with pytest.raises(RefusedError, match="opened the table"):
        act(table, "W", "remove", seat="S")


def test_an_open_table_whose_lone_host_is_away_is_unlisted_and_kept():
    table = waiting_table(access="public")
    mark_away(table, SOUTH)
    assert (after(table.pk, minutes=59).closed, read_listings()) == (False, [])
    act(table, "S", "back")
    assert [one.fields["id"] for one in read_listings()] == [table.pk]


def test_someone_whose_page_never_connects_is_soon_shown_as_away(server):
    host, ghost = Visitor(server), Visitor(server)
    table_id = host.post("/lobby/", access="public").url.split("/")[-2]
    with Socket(server, table_id, host.session):
        ghost.post(f"/table/{table_id}/")
        assert after(table_id, seconds=5).present == [NORTH, SOUTH]
        assert after(table_id, seconds=11).present == [SOUTH]
        assert list(after(table_id, seconds=61).seated) == [SOUTH]


def test_a_table_whose_opener_never_connects_is_unlisted_and_a_quick_match_does_not_start(client):
    table_id = client.post("/lobby/", {"access": "public"}).url.split("/")[-2]
    assert (after(table_id, seconds=11).closed, read_listings()) == (False, [])
    assert after(quick_match(Player.new_guest())[0], seconds=16).closed


def played_again(seats):
    table = waiting_table(seats, access="quick", rules=ONE_ROUND)
    act(table, "S", "start")
    finish_in_process(table)
    act(table, "S", "rematch")
    return table


def test_a_quick_match_played_again_starts_by_itself_with_those_who_agreed():
    table = played_again("SWN")
    assert 0 < table_view(store.load(table.pk), SOUTH)["seconds_left"] <= 15
    act(table, "N", "rematch")
    game = after(table.pk, seconds=16)
    assert (game.status, list(game.seated)) == ("playing", [NORTH, SOUTH])


def test_a_full_one_starts_once_all_agree_and_holds_up_no_newcomer():
    table = played_again("SWNE")
    assert quick_match(Player.new_guest())[0] != table.pk
    assert [act(table, seat, "rematch").status for seat in "WNE"] == [*["waiting"] * 2, "playing"]


def test_a_tables_review_and_result_are_of_its_own_games(client):
    elsewhere, table = rigged_table(rules=ONE_ROUND), rigged_table(seats="SW", rules=ONE_ROUND)
    finish_in_process(elsewhere)
    client.force_login(elsewhere.south)
    review = f"/table/{table.pk}/review/"
    assert client.get(review).status_code == 404
    finish_in_process(table)
    for kind in ("rematch", "start"):
        act(table, "S", kind)
        assert client.get(review).url == f"/review/{key_of(table.game)}/"
    for other in (elsewhere.game_id, "x", "9" * 30):
        assert client.get(review, {"game": other}).status_code == 404
    client.force_login(table.south)
    result = client.get(f"/table/{table.pk}/result/", {"game": table.game_id}).json()
    assert result["change"] == table.south.parts.get(game=table.game).rating_change is not None


@pytest.mark.parametrize(
    ("rules", "highest"),
    [
        ({"nil": False}, 11),
        ({"nil": False, "set_scores_zero": True}, 10),
        ({"variant": "solo"}, 9),
        ({"variant": "solo", "set_scores_zero": True}, 6),
    ],
)
def test_rules_under_which_no_game_ends_are_refused_with_the_way_out(client, rules, highest):
    posted = {key: {True: "on", False: "off"}.get(value, value) for key, value in rules.items()}
    refused = client.post("/play/", posted | {"minimum_bid": highest + 1, "round_limit": 3})
    assert (refused.status_code, f"choose {highest} or less" in refused.text) == (400, True)
    assert not Table.objects.exists()
    endless = Rules(**rules, minimum_bid=13)
    with pytest.raises(RefusedError, match="does not end"):
        waiting_table(rules=endless)
    with pytest.raises(CommandError, match="does not end"):
        call_command("arena", "strong", "strong", "--rules", endless.model_dump_json())
    assert client.post("/play/", posted | {"minimum_bid": highest}).status_code == 302
