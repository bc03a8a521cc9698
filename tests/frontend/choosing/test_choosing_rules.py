"""Choosing rules by posting the form, as a program or a browser without scripts does."""

import re
from itertools import product

import pytest
from django.utils.html import escape
from pydantic import ValidationError

from frontend.choosing.form import RulesForm, fields_for
from frontend.choosing.presets import EVERY_PRESET
from frontend.choosing.switches import CONDITIONS, GROUPS
from gameplay.models import Table
from gameplay.tables.listings import matching, read_listings
from spades.plain_rules import phrases, sentences
from spades.presets import PRESETS
from spades.rules import VARIANTS, Rules
from tests.support.choosing import ONE_CHANGE_EACH, TOURNAMENT, open_table, opened_rules
from tests.support.folders import ROOT
from tests.support.tables import waiting_table

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("preset", EVERY_PRESET)
def test_a_preset_alone_opens_a_table_with_its_rules(client, preset):
    assert open_table(client, preset=preset) == EVERY_PRESET[preset].rules


def test_every_rule_can_be_changed_and_is_then_put_in_words():
    assert ONE_CHANGE_EACH.keys() == Rules.model_fields.keys()
    for name, value in ONE_CHANGE_EACH.items():
        before = Rules(ten_for_200=name.startswith("ten_points"))
        rules = Rules(**before.house_rules() | {name: value})
        form = RulesForm(fields_for(rules))
        assert form.is_valid()
        assert form.rules == rules
        assert sentences(rules) != sentences(before)
        assert len(set(phrases(rules)) - set(phrases(before))) == (
            name not in ("variant", "deck", "goal")
        )


def test_play_starts_a_game_with_a_presets_rules_and_ones_own_changes(client):
    client.post("/play/", {"preset": "tournament", "deck": "standard", "nil": "on", "goal": ""})
    assert opened_rules() == TOURNAMENT.model_copy(update={"deck": "standard", "nil": True})


def test_turning_nil_off_turns_blind_nil_off(client):
    assert not open_table(client, nil="off").blind_nil


def test_all_the_fields_of_the_first_release_still_mean_the_same(client):
    open_table(client, preset="tournament")
    blank = "goal floor round_limit bag_penalty nil_points minimum_bid blind_nil spades_any_time"
    fields = dict.fromkeys(blank.split(), "") | {"variant": "partners", "deck": "standard"}
    assert open_table(client, preset="long", **fields) == Rules()


@pytest.mark.parametrize("page", ["/play/", "/lobby/"])
def test_a_refusal_gives_the_reason_and_keeps_every_choice(client, page):
    posted = {"preset": "nil-with-passing", "nil": "off", "goal": "321", "level": "casual"}
    response = client.post(page, posted)
    assert response.status_code == 400
    assert "A game without nil has no passing." in response.text
    assert re.search(r'value="nil-with-passing"[^>]* checked', response.text)
    assert re.search(r'name="nil"(?:(?!</select>).)*"off" selected', response.text, re.DOTALL)
    assert 'value="321"' in response.text
    assert 'value="casual" checked' in response.text


@pytest.mark.parametrize("page", ["/play/", "/lobby/"])
def test_asking_for_the_words_starts_no_game(client, page):
    response = client.post(page, {"preset": "tournament", "show_rules": ""})
    assert response.status_code == 200
    assert all(escape(sentence) in response.text for sentence in sentences(TOURNAMENT))
    assert not Table.objects.exists()


def test_hiding_the_switches_that_do_not_apply_avoids_just_the_contradictions():
    every = {name for name, condition in CONDITIONS.items() for name in (name, *condition.needs)}
    every -= {"variant", "nil_points"}
    of_ten = {"ten_for_200", "ten_points", "ten_points_at_risk", "set_scores_zero"}
    # Neither group depends on the other, and together they would take too long.
    for names in (sorted(of_ten), sorted(every - of_ten)):
        check_hiding(names)


def check_hiding(names):
    values = {name: (getattr(Rules(), name), ONE_CHANGE_EACH[name]) for name in names}
    if "minimum_bid" in names:
        values["minimum_bid"] = 0, 6, 7
    for variant, *chosen in product(VARIANTS, *values.values()):
        wanted = {"variant": variant} | dict(zip(names, chosen, strict=True))
        shown = dict(wanted)
        for name in (name for group in GROUPS.values() for name in group if name in names):
            needs = CONDITIONS[name].needs if name in CONDITIONS else {}
            if not all(shown[rule] in fits for rule, fits in needs.items()):
                otherwise, usual = CONDITIONS[name].otherwise, Rules(variant=variant)
                shown[name] = getattr(usual, name) if otherwise is None else otherwise
        rules = Rules(**shown)
        try:
            allowed = Rules(**wanted)
        except ValidationError:
            continue
        assert sentences(rules) == sentences(allowed)


def test_the_lobby_and_an_invitation_name_the_preset_and_what_else_differs(client):
    table = waiting_table(access="public", rules=TOURNAMENT.model_copy(update={"round_limit": 3}))
    (listing,) = matching(read_listings(), "tournament")
    assert listing.fields["name"] == "Tournament"
    assert listing.fields["house_rules"] == ["at most 3 rounds"]
    invitation = client.get(f"/table/{table.pk}/").text
    client.force_login(table.south)
    own_tables = client.get("/lobby/").text.partition("Your tables")[2]
    for page in (invitation, own_tables):
        assert "Tournament" in page
        assert "House rules: at most 3 rounds" in page


def test_a_classic_table_keeps_its_title_for_programs():
    waiting_table(access="public", rules=Rules())
    (listing,) = matching(read_listings(), "classic partners")
    assert (listing.fields["name"], listing.fields["title"]) == ("Classic", "Partners")


def test_how_to_play_explains_each_preset_and_house_rule(client):
    page = client.get("/rules/").text
    assert all(escape(preset.summary) in page for preset in PRESETS.values())
    assert all(escape(words) in page for group in GROUPS.values() for words in group.values())


def test_the_manual_has_a_row_for_each_rule_and_preset():
    manual = (ROOT / "docs" / "formats.md").read_text()
    keys = *Rules.model_fields, *EVERY_PRESET
    assert [key for key in keys if f"| `{key}` |" not in manual] == []
