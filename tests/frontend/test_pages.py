import pytest

from gameplay.models import Player, Table
from tests.support.tables import rigged_table

pytestmark = pytest.mark.django_db


def test_one_click_seats_a_visitor_as_a_guest(client):
    response = client.post("/play/", follow=True)
    table = Table.objects.get()
    assert response.redirect_chain == [(f"/table/{table.pk}/", 302)]
    assert (table.players.get().is_guest, table.level, table.game.rules["goal"]) == (
        True,
        "strong",
        500,
    )


def test_a_guest_keeps_one_identity_and_is_offered_their_unfinished_game(client):
    client.post("/play/")
    client.post("/play/", {"level": "casual", "goal": "200"})
    assert Player.objects.count() == 1
    assert Table.objects.get(level="casual").pk in client.get("/").text


def test_looking_around_stores_nothing(client):
    assert [client.get(page).status_code for page in ("/", "/rules/", "/play/")] == [200, 200, 302]
    assert not Player.objects.exists()


def test_a_bad_choice_is_explained_as_text(client):
    response = client.post("/play/", {"level": "<b>best</b>"})
    assert response.status_code == 400
    assert "&lt;b&gt;best" in response.text
    assert not Table.objects.exists()


def test_someone_elses_table_is_closed(client):
    assert client.get(f"/table/{rigged_table().pk}/").status_code == 403
    assert client.get("/table/none/").status_code == 404
