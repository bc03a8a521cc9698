import pytest
from django.test import Client
from django.utils.html import escape

from gameplay.models import Player, Table
from spades.plain_rules import sentences
from spades.rules import PAPER_RULES, Rules, short_game
from tests.support.tables import rigged_table, waiting_table

pytestmark = pytest.mark.django_db


def test_one_click_seats_a_visitor_as_a_guest(client):
    response = client.post("/play/", follow=True)
    table = Table.objects.get()
    assert response.redirect_chain == [(f"/table/{table.pk}/", 302)]
    assert (table.players.get().is_guest, table.level, table.game.rules["goal"]) == (
        True,
        "expert",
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


def test_the_host_chooses_rules_bots_and_clock(client):
    choices = {
        "access": "public",
        "goal": "200",
        "blind_nil": "off",
        "level": "casual",
        "clock": 15,
    }
    client.post("/lobby/", choices | {"nickname": "  Kit \u202e  Lee "})
    table = Table.objects.get()
    assert (table.access, table.level, table.clock) == ("public", "casual", 15)
    assert (table.rules["goal"], table.rules["blind_nil"], table.game) == (200, False, None)
    assert table.players.get().name == "Kit Lee"


@pytest.mark.parametrize(
    ("posted", "rules"),
    [
        ({"preset": "paper"}, PAPER_RULES),
        ({"variant": "solo", "preset": "short"}, short_game(variant="solo", nil_points=50)),
        (
            {"deck": "jokers", "preset": "easy", "goal": " 150 ", "spades_any_time": "off"},
            Rules(deck="jokers", goal=150, bag_penalty=0),
        ),
    ],
)
def test_house_rules_are_laid_over_a_preset(client, posted, rules):
    page = client.post("/play/", posted, follow=True).text
    assert Table.objects.get().game.rulebook == rules
    assert all(escape(sentence) in page for sentence in sentences(rules))


@pytest.mark.parametrize(
    ("posted", "why"),
    [
        ({"variant": "mirror", "blind_nil": "on"}, "Mirror has no blind nil."),
        ({"variant": "whiz", "preset": "strict"}, "Whiz cannot have a minimum bid"),
        ({"variant": "solo", "nil_tricks_count": "on"}, "Solo has no partner"),
        ({"floor": "200"}, "less than or equal to -1"),
        ({"round_limit": "1", "kind": "rated"}, "A rated game goes to 200"),
    ],
)
@pytest.mark.parametrize("page", ["/play/", "/lobby/"])
def test_a_contradiction_is_refused_with_its_reason(client, page, posted, why):
    response = client.post(page, posted)
    assert (response.status_code, why in response.text) == (400, True)
    assert not Table.objects.exists()


def test_following_an_invitation_changes_nothing_until_one_joins(client):
    table = waiting_table()
    assert "Sam" in client.get(f"/table/{table.pk}/").text
    assert Player.objects.count() == 1
    client.post(f"/table/{table.pk}/", {"nickname": "Kit"})
    assert Table.objects.get().seating["people"][0]["name"] == "Kit"


def test_a_game_that_one_left_can_be_rejoined_but_is_not_in_the_way(client, settings):
    settings.LIMITS = settings.LIMITS | {"unfinished_tables": 1}
    table = rigged_table(seats="SN")
    client.force_login(table.south)
    assert "Rejoin" in client.post(f"/table/{table.pk}/leave/", follow=True).text
    assert "Resume" not in client.get("/").text
    assert client.post("/play/").status_code == 302


def test_giving_up_closes_the_table_and_a_stranger_cannot(client):
    table = rigged_table()
    client.post(f"/table/{table.pk}/leave/")
    assert Table.objects.get().status == "playing"
    client.force_login(table.south)
    client.post(f"/table/{table.pk}/leave/")
    assert client.get(f"/table/{table.pk}/").status_code == 410
    assert table.south.parts.get().result == "abandoned"


@pytest.mark.parametrize(
    ("limit", "why"),
    [
        ("unfinished_tables", "2 unfinished tables"),
        ("new_tables_per_hour", "Too many new tables"),
        ("new_guests_per_hour", "Too many new guests"),
    ],
)
def test_a_limit_is_refused_with_its_reason(client, settings, limit, why):
    settings.LIMITS = settings.LIMITS | {limit: 2}
    answers = [(Client() if "guests" in limit else client).post("/play/") for _ in range(3)]
    assert [answer.status_code for answer in answers] == [302, 302, 429]
    assert why in answers[-1].text
    assert Table.objects.count() == 2


@pytest.mark.parametrize("page", ["/play/", "/lobby/", "/account/sign-up/", "/table/x/leave/"])
def test_a_post_from_another_site_is_refused(page):
    assert Client(enforce_csrf_checks=True).post(page).status_code == 403


def test_pages_may_run_only_the_sites_own_scripts(admin_client):
    for page in ("/", "/admin/", "/dashboard/"):
        policy = admin_client.get(page)["Content-Security-Policy"]
        assert "default-src 'self'" in policy
        assert "script-src" not in policy
