"""A table as a family uses it: seats, friendly games, pausing, and winners staying."""

from datetime import timedelta

import pytest
from django.utils import timezone

from gameplay.models import Table
from gameplay.tables import opening, seating, store
from gameplay.tables.changes import change
from gameplay.tables.refusals import RefusedError
from spades.seats import NORTH, SEATS, WEST
from tests.support.accounts import Stranger
from tests.support.people import User, table_of
from tests.support.tables import NAMES, ONE_ROUND, act, finish_in_process

pytestmark = pytest.mark.django_db


def family(**setup):
    return table_of(**{seat: User(name, guest=True) for seat, name in NAMES.items()}, **setup)


def names(table):
    return [one and one.name for one in store.load(table.pk).people]


def days_left(table):
    return round((store.load(table.pk).due_at - timezone.now()) / timedelta(days=1))


@pytest.mark.parametrize(
    ("fields", "setup"),
    [
        ({}, (False, False, 60, "")),
        ({"kind": "hints", "clock": "0"}, (True, False, 0, "")),
        ({"kind": "friendly", "table_name": " Friday  night "}, (False, True, 60, "Friday night")),
    ],
)
def test_what_the_form_opens(client, fields, setup):
    client.post("/lobby/", fields)
    assert Table.objects.values_list("hints", "friendly", "clock", "name").get() == setup


def test_friendly_is_offered_first_and_strangers_or_a_rating_need_a_clock(client):
    assert 'value="friendly" checked' in client.get("/lobby/").text
    for fields in ({"kind": "rated"}, {"kind": "friendly", "access": "public"}):
        assert "without a clock" in client.post("/lobby/", {"clock": "0", **fields}).text


def test_a_named_table_is_listed_by_its_name_and_waits_a_week():
    sam = User("Sam")
    table = table_of(S=sam, name="Sunday")
    assert "Sunday" in sam.sees("/lobby/")
    assert "nobody yet" not in sam.sees("/lobby/")
    change(table.pk, lambda now: seating.disconnect(now, sam.id))
    assert days_left(table) == 7


def test_a_full_table_swaps_seats_once_though_asked_twice():
    table = family()
    for _ in range(2):
        act(table, "W", "swap", own="W", seat="N")
    assert names(table) == ["Wen", "Eli", "Sam", "Nia"]


def test_among_strangers_only_the_host_swaps():
    with pytest.raises(RefusedError, match="host"):
        act(family(access="public"), "W", "swap", own="W", seat="N")


def test_a_seat_kept_by_name_goes_to_that_name_whoever_comes_first():
    sam = User("Sam")
    table = table_of(S=sam)
    sam.post(f"/table/{table.pk}/seats/keep/", {"name": "Gran", "seat": "N"})
    assert "I am <bdi>Gran" in Stranger().get(f"/table/{table.pk}/").text
    for name in ("Kit", "gran"):
        Stranger().post(f"/table/{table.pk}/", {"nickname": name})
    assert (names(table)[NORTH], names(table)[WEST]) == ("gran", "Kit")


def test_a_friendly_game_has_no_hints_and_changes_no_rating():
    table = family(dealt=True, rules=ONE_ROUND)
    finish_in_process(table)
    assert set(table.game.participants.values_list("rating_change", flat=True)) == {None}
    assert not table.game.hints


def test_a_paused_game_stands_still_for_thirty_days_and_then_plays_on():
    table = family(dealt=True, clock=15, rules=ONE_ROUND)
    paused = act(table, "W", "pause")
    assert days_left(table) == 30
    with pytest.raises(RefusedError, match="paused"):
        act(table, "NESW"[paused.turn], "bid", bid=3)
    assert act(table, "N", "resume").is_on_the_clock
    finish_in_process(table)
    with pytest.raises(RefusedError, match="unrated"):
        act(family(dealt=True, friendly=False), "S", "pause")


def test_with_no_clock_a_bot_plays_for_someone_only_when_asked():
    table = family(dealt=True)
    turn = store.load(table.pk).turn
    assert days_left(table) == 30
    after = act(table, "NESW"[turn - 1], "substitute", seat="NESW"[turn])
    assert after.people[turn].away
    assert after.turn != turn


@pytest.mark.parametrize("waiting", [1, 2, 3])
def test_winners_stay_and_those_who_called_next_take_the_losers_seats(waiting):
    table = family(dealt=True, rules=ONE_ROUND)
    line = ["Kit", "Lee", "Max"][:waiting]
    for user in [User(name, guest=True) for name in line] * 2:
        opening.call_next(table.pk, user.player)
    finish_in_process(table)
    before, winner = names(table), Table.objects.get(pk=table.pk).game.winner
    after = act(table, "S", "rematch")
    changed = [seat for seat in SEATS if names(table)[seat] != before[seat]]
    assert {names(table)[seat] for seat in changed} == set(line[:2])
    assert all(seat % 2 != winner for seat in changed)
    assert sorted(one.name for one in after.line) == sorted(
        line[2:] + [before[at] for at in changed]
    )


def test_someone_in_line_who_has_gone_is_passed_over():
    table, kit = family(dealt=True, rules=ONE_ROUND), User("Kit")
    opening.call_next(table.pk, kit.player)
    change(table.pk, lambda now: seating.disconnect(now, kit.id))
    finish_in_process(table)
    assert act(table, "S", "rematch").seat_of(kit.id) is None
