import re
import unicodedata

import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from gameplay.models import Player
from gameplay.tables.listings import matching, read_listings
from tests.support.accounts import PASSWORD, Stranger, sign_in, sign_up

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("quick_hashing")]

NAMES = ["प्रिया", "น้ำผึ้ง", "முருகன்", "ကျော်", "שָׂרָה", "علی\u200cمحمد", "ශ්\u200dරී", "李明", "Émile"]


@pytest.mark.parametrize("name", NAMES)
def test_a_name_in_any_script_signs_up_signs_in_and_has_a_public_profile(client, name):
    assert sign_up(client, name).context["player"].name == unicodedata.normalize("NFKC", name)
    assert sign_in(Stranger(), unicodedata.normalize("NFD", name)).status_code == 302
    Player.objects.update(rated_games=5)
    link = re.search('href="(/players/[^"]+)"', client.get("/leaderboard/").text)[1]
    assert [client.get(path).status_code for path in (link, f"/players/{name}/")] == [200, 200]


@pytest.mark.parametrize("name", NAMES)
def test_a_guest_may_have_such_a_name_too(client, name):
    client.post("/lobby/", {"nickname": name, "quick": ""})
    assert Player.objects.get().name == unicodedata.normalize("NFC", name)


@pytest.mark.parametrize("name", ["a b", "a/b", "<b>", "\u0301a", "\u3164", "a" + "\u0336" * 9])
def test_a_name_that_would_not_show_as_one_is_refused(client, name):
    assert sign_up(client, name).context["form"].errors.keys() == {"username"}


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("Émile", "émile"),
        ("Émile", "E\u0301MILE"),
        ("Οδυσσεύς", "ΟΔΥΣΣΕΎΣ"),
        ("Straße", "STRASSE"),
        ("I\u015f\u0131k", "IŞIK"),
        ("İpek", "ipek"),
        ("Robin", "Ro\u200dbin"),
    ],
)
def test_names_that_differ_only_in_case_are_one_account(client, first, second):
    sign_up(Stranger(), first)
    assert "already exists" in sign_up(client, second).text
    assert sign_in(client, second).status_code == 302
    with pytest.raises(CommandError, match="already taken"):
        call_command("createsuperuser", username=second, email="", interactive=False)


def test_of_two_who_sign_up_with_one_name_at_once_the_second_is_told(client, monkeypatch):
    sign_up(Stranger(), "Émile")
    monkeypatch.setattr(
        Player, "clean", lambda _: None
    )  # As if checked before the first was saved.
    assert "already exists" in sign_up(client, "émile").text


@pytest.mark.django_db(transaction=True)
def test_two_such_accounts_of_the_first_release_both_still_sign_in():
    released = MigrationExecutor(connection).migrate([("gameplay", "0002_counts_in_key_order")])
    for name in ("Émile", "émile"):
        released.apps.get_model("gameplay", "Player").objects.create_user(name, password=PASSWORD)
    call_command("migrate", verbosity=0)

    for typed, name in [("Émile", "Émile"), ("émile", "émile"), ("ÉMILE", "Émile")]:
        sign_in(client := Stranger(), typed)
        player = client.get("/profile/").context["player"]
        assert player.name == name
        player.full_clean()
        player.save()
    assert "already exists" in sign_up(Stranger(), "éMILE").text


@pytest.mark.parametrize(
    ("name", "search", "is_found"),
    [
        ("Émile", "emile", True),
        ("Emile", "ÉMILE", True),
        ("Nguyễn", "nguyen", True),
        ("Søren Łuk", "luk soren", True),
        ("Ọ\u0300ṣun", "osun", True),
        ("प्रिया", "प्रिया", True),
        ("कुमार", "कमर", False),
        ("น้ำผึ้ง", "ผึ้ง", True),
        ("น้ำผึ้ง", "ผง", False),
    ],
)
def test_the_lobbys_search_ignores_marks_on_latin_letters_only(client, name, search, is_found):
    client.post("/lobby/", {"nickname": name, "access": "public"})
    assert len(matching(read_listings(), search)) == is_found
