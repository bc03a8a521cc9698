"""The list of one's unfinished tables, and giving up or leaving one of them."""

import re
from datetime import timedelta

import pytest
from django.utils import timezone
from django.utils.html import strip_tags

from gameplay.models import Player, Table
from tests.support.tables import rigged_table, waiting_table

pytestmark = pytest.mark.django_db


def hidden_fields(page):
    return dict(re.findall(r'<input type="hidden" name="(\w+)"(?: value="([^"]*)")?', page.text))


def press_leave(client, table, page="/lobby/"):
    client.force_login(table.south)
    fields = hidden_fields(client.get(page))
    return client.post(f"/table/{table.pk}/leave/", fields, follow=True)


@pytest.mark.parametrize(
    ("scores", "warning", "outcome"),
    [
        ((-80, 150), "counts as a loss", "It counts as a loss, and your rating"),
        ((150, 0), "rating stays as it is", "Your rating is unchanged"),
    ],
)
def test_giving_up_a_rated_game_asks_first_and_says_what_it_cost(client, scores, warning, outcome):
    table = rigged_table(scores)
    question = press_leave(client, table)
    assert warning in question.text
    assert Table.objects.get().status == "playing"
    lobby = client.post(f"/table/{table.pk}/leave/", hidden_fields(question), follow=True)
    assert outcome in lobby.text
    assert Table.objects.get().status == "closed"
    lost = 1000 - Player.objects.get().rating
    assert (f"fell by {lost}." in lobby.text) == bool(lost)


def test_the_tables_own_leave_button_asks_too(client):
    table = rigged_table()
    assert "Give up this rated game?" in press_leave(client, table, f"/table/{table.pk}/").text


@pytest.mark.parametrize(
    ("make_table", "outcome"),
    [
        (lambda: rigged_table(hints=True), "You gave up the game."),
        (lambda: rigged_table(seats="SN"), "A bot plays for you until you rejoin."),
        (waiting_table, "You left the table."),
    ],
)
def test_leaving_that_ends_no_rated_game_is_done_at_once(client, make_table, outcome):
    assert outcome in press_leave(client, make_table()).text


def test_making_room_asks_before_a_rated_game_is_given_up(client, settings):
    settings.LIMITS = settings.LIMITS | {"unfinished_tables": 1}
    table = rigged_table()
    client.force_login(table.south)
    no_room = client.post("/play/", {"level": "casual"})
    assert "Give up one, and" in no_room.text
    question = client.post("/play/", hidden_fields(no_room) | {"leave": table.pk})
    assert Table.objects.get().status == "playing"
    assert "You gave up" in client.post("/play/", hidden_fields(question), follow=True).text
    assert Table.objects.get(status="playing").level == "casual"


def test_both_lists_tell_tables_apart_and_have_the_same_buttons(client, settings):
    settings.LIMITS = settings.LIMITS | {"unfinished_tables": 1}
    client.force_login(rigged_table(level="casual").south)
    Table.objects.update(moved_at=timezone.now() - timedelta(hours=3, minutes=5))
    for page in (client.get("/lobby/"), client.post("/play/")):
        words = " ".join(strip_tags(page.text).split())
        assert "Casual bots · rated · played 3 hours ago Give up Resume" in words
