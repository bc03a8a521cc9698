"""Typed talk: who reads it, when, and for how long."""

from datetime import timedelta

import pytest
from django.utils import timezone

from community.models import Message
from community.news import news_of
from gameplay.upkeep.clearing import clear_out
from tests.support.accounts import Stranger
from tests.support.people import AS_A_SCRIPT, User, friends, table_of
from tests.support.tables import act, finish_in_process

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("as_if_committed")]


def say(user, table, text, **fields):
    return user.post(f"/table/{table.pk}/talk/", {"text": text, **fields}, **AS_A_SCRIPT).json()


def heard(user, table):
    return [line["text"] for line in user.get(f"/table/{table.pk}/talk/").json()["lines"]]


@pytest.mark.parametrize("is_rated", [False, True])
def test_what_waits_for_the_end_of_the_round(is_rated):
    sam, nia, fan, other_fan = (User(name, guest=True) for name in ("Sam", "Nia", "Kit", "Lee"))
    table = table_of(S=sam, N=nia, friendly=not is_rated)
    say(fan, table, "before")
    act(table, "S", "start")
    assert say(sam, table, "player")["lines"][-1]["is_held"] == is_rated
    say(fan, table, "spectator")
    by_player = [] if is_rated else ["player"]
    assert heard(nia, table) == ["before", *by_player]
    assert heard(other_fan, table) == ["before", *by_player, "spectator"]
    finish_in_process(table, rounds=1)
    assert heard(nia, table) == heard(fan, table) == ["before", "player", "spectator"]


@pytest.mark.parametrize("access", ["public", "quick", "alone"])
def test_strangers_keep_the_preset_phrases(access):
    sam = User("Sam")
    assert "among friends" in say(sam, table_of(S=sam, access=access), "Hello")["error"]


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("  two \n lines\0 ", "two lines"),
        ("\u202eabc", "abc"),
        ("<img src=x> 👨‍👩‍👧 नमस्ते", "<img src=x> 👨‍👩‍👧 नमस्ते"),
        ("x" * 300, "x" * 300),
    ],
)
def test_ordinary_typing_is_kept_as_text(typed, stored):
    sam = User("Sam")
    assert say(sam, table_of(S=sam), typed)["lines"][0]["text"] == stored


@pytest.mark.parametrize(
    ("typed", "why"),
    [("x" * 301, "300"), ("x" * 10**6, "300"), (" \u200b", "Type"), ("a" + "\u0301" * 9, "marks")],
    ids=["long", "huge", "blank", "piled"],
)
def test_what_is_refused(typed, why):
    sam = User("Sam")
    assert why in say(sam, table_of(S=sam), typed)["error"]
    assert not Message.objects.exists()


def test_a_line_sent_twice_is_said_once_and_a_flood_is_stopped():
    sam = User("Sam")
    table = table_of(S=sam)
    answers = [say(sam, table, "Hello", key="same") for _ in range(21)]
    assert heard(sam, table) == ["Hello"]
    assert ["error" in one for one in answers] == [False] * 20 + [True]


def test_nobody_hears_someone_they_block_and_the_removed_neither_hear_nor_speak():
    sam, wen, nia = map(User, ("Sam", "Wen", "Nia"))
    table = table_of(S=sam, W=wen, N=nia)
    say(wen, table, "Boo")
    nia.do("block", wen)
    assert (heard(sam, table), heard(nia, table)) == (["Boo"], [])
    act(table, "S", "remove", seat="W")
    assert "removed you" in say(wen, table, "Boo")["error"]
    assert wen.get(f"/table/{table.pk}/talk/").status_code == 409
    assert Stranger().get(f"/table/{table.pk}/talk/").status_code == 403


def test_talk_is_gone_after_thirty_days():
    sam = User("Sam")
    table = table_of(S=sam)
    say(sam, table, "Old")
    Message.objects.update(sent_at=timezone.now() - timedelta(days=30))
    say(sam, table, "New")
    assert heard(sam, table) == ["New"]
    assert clear_out()["typed talk"] == Message.objects.count() == 1


def test_friends_write_to_each_other_and_nobody_else_reads_it():
    sam, wen, nia = friends("Sam", "Wen", "Nia")
    assert "&lt;b&gt;Tonight?" in sam.do("talk", wen, text="<b>Tonight?")
    assert news_of(wen.as_stored()).waiting == 1
    assert "Tonight?" in wen.sees(f"/people/{sam.key}/talk/")
    assert news_of(wen.as_stored()).waiting == 0
    assert "Tonight?" not in nia.sees(f"/people/{sam.key}/talk/")
    assert "Wen is not among your friends" in nia.do("talk", wen, text="Hello")


def test_friends_in_one_rated_game_cannot_write_and_lose_nothing_typed():
    sam, wen = friends("Sam", "Wen")
    table_of(S=sam, N=wen, dealt=True, friendly=False)
    page = sam.do("talk", wen, text="Lead hearts")
    assert "are in a rated game" in page
    assert 'value="Lead hearts"' in page
    assert not Message.objects.exists()


def test_partners_in_a_rated_game_cannot_signal_at_another_table():
    sam, wen = User("Sam"), User("Wen")
    table_of(S=sam, N=wen, dealt=True, friendly=False)
    assert "in a rated game" in say(sam, table_of(S=sam), "Lead hearts")["error"]
