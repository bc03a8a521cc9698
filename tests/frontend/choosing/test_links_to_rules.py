import pytest
from django.http import QueryDict

from frontend.choosing.links import read_link, write_link
from frontend.choosing.presets import EVERY_PRESET, with_changes
from gameplay.models import Player, Table
from spades.rules import Rules
from tests.support.choosing import ONE_CHANGE_EACH, TOURNAMENT, offered

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    ("rules", "query"),
    [
        (Rules(), "preset=classic"),
        (TOURNAMENT.model_copy(update={"goal": 200}), "preset=tournament&goal=200"),
        (Rules(nil=False, ten_for_200=True), "nil=false&ten_for_200=true"),
        (Rules(variant="solo"), "variant=solo"),
    ],
)
def test_a_link_names_only_what_differs_from_a_preset(rules, query):
    assert write_link(rules) == query


@pytest.mark.parametrize("preset", EVERY_PRESET)
def test_a_link_carries_a_preset_with_any_one_change(preset):
    carried = 0
    for name, value in [*ONE_CHANGE_EACH.items(), *Rules()]:
        try:
            rules = with_changes(preset, {name: value})
        except ValueError:
            continue
        assert read_link(QueryDict(write_link(rules)).dict()).rules == rules
        carried += 1
    assert carried > len(ONE_CHANGE_EACH)


@pytest.mark.parametrize("page", ["/", "/lobby/"])
def test_opening_a_link_shows_its_rules_and_starts_nothing(client, page):
    response = client.get(f"{page}?preset=tournament&goal=200")
    assert offered(response) == "Your own rules: Tournament to 200"
    assert not Table.objects.exists()
    assert not Player.objects.exists()


def test_case_and_spacing_do_not_matter():
    query = {" PRESET": "Joker, joker deuce ", "Ten for 200": " No", "floor": " −300", "goal": ""}
    expected = with_changes("joker-joker-deuce", {"ten_for_200": False, "floor": -300})
    assert read_link(query).rules == expected


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("preset=<b>ours", "no preset is called “&lt;b&gt;ours”; use classic, "),
        ("deck=%00tarot", "no deck is called “tarot”"),
        ("nil=maybe", "nil should be true or false, not “maybe”"),
        ("goal=0", "goal should be a whole number from 1 to 10000, not “0”"),
        ("goal=" + "9" * 5000, "goal should be a whole number"),
        ("overtrick_points=2", "overtrick_points should be one of 1, 0, -10, not “2”"),
        ("preset=tournament&variant=solo", "Solo has no partner to settle"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_link_names_the_cause_on_a_page_that_works(client, query, cause):
    response = client.get(f"/?{query}")
    assert f"The rules in this link were not used: {cause}" in response.text
    assert offered(response) == "Rules: Classic to 200: lost at −100"


def test_a_misspelt_rule_is_named_and_the_rest_of_the_link_is_used(client):
    response = client.get("/?bostn=true&goal=300")
    assert "No rule is called “bostn”" in response.text
    assert "Did you mean boston?" in response.text
    assert offered(response) == "Your own rules: Classic to 300"


def test_what_other_sites_add_to_a_link_is_ignored_in_silence(client):
    response = client.get("/lobby/?preset=tournament&fbclid=x&utm_source=y&page=2&search=kit")
    assert offered(response) == "Rules: Tournament to 350"
    assert 'role="alert"' not in response.text
