import pytest

from spades.rules import Rules
from tests.support.accounts import Stranger, sign_in, sign_up
from tests.support.choosing import offered, open_table, opened_rules

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("quick_hashing")]

LAST = "Your last rules: Tournament to 350"
CLASSIC = "Rules: Classic to 500"
FIRST_GAME = "Rules: Classic to 200: lost at −100"


def test_a_guest_is_offered_their_last_rules_in_a_few_words(client):
    open_table(client, nil="off", boston="on")
    for page in ("/", "/lobby/"):
        assert (
            offered(client.get(page)) == "Your last rules: Partners to 500: no nil, a Boston wins"
        )
    assert offered(Stranger().get("/")) == FIRST_GAME
    assert offered(Stranger().get("/lobby/")) == CLASSIC


def test_a_link_comes_before_the_last_rules_and_does_not_replace_them(client):
    open_table(client, preset="tournament")
    assert offered(client.get("/?preset=classic")) == CLASSIC
    assert offered(client.get("/")) == LAST
    open_table(client, preset="classic")
    assert offered(client.get("/")) == CLASSIC


def test_the_last_rules_do_not_leak_into_a_post(client):
    open_table(client, preset="tournament")
    client.post("/play/")
    assert opened_rules() == Rules()
    assert offered(client.get("/")) == LAST


def test_they_survive_signing_up_and_signing_in(client):
    open_table(client, preset="tournament")
    sign_up(client)
    assert offered(client.get("/")) == LAST
    guest = Stranger()
    open_table(guest, preset="clubs-first")
    assert sign_in(guest).status_code == 302
    assert offered(guest.get("/")) == "Your last rules: Clubs first to 500"


def test_a_new_browser_is_offered_the_rules_of_the_accounts_latest_game(client):
    sign_up(client)
    client.post("/play/", {"goal": "300"})
    elsewhere = Stranger()
    sign_in(elsewhere)
    assert offered(elsewhere.get("/")) == "Your last rules: Classic to 300"


def test_rules_too_short_to_be_rated_are_offered_unrated(client):
    open_table(client, round_limit="1", kind="hints")
    assert 'value="friendly" checked' in client.get("/lobby/").text
    assert 'value="hints" checked' in client.get("/").text


@pytest.mark.parametrize(
    "stored",
    ["tournament", [1], {"gone": 1}, {"goal": {}}, {"variant": []}, {"nil": False, "nil_pass": 1}],
    ids=str,
)
def test_stale_or_corrupt_rules_give_way_to_a_first_games(client, stored):
    open_table(client, preset="tournament")
    session = client.session
    session["last_rules"] = stored
    session.save()
    assert offered(client.get("/")) == FIRST_GAME
