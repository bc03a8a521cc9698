"""Tables with real cards."""

import random

import pytest

from clubs.events.room import sheet_of
from gameplay.bots.bot import Bot
from gameplay.models import Table
from gameplay.tables import store
from gameplay.turns.python import after_turn
from spades.presets import PRESETS
from spades.round import Round
from spades.score_keeping import standing_after
from tests.support.events import field_of, look, night
from tests.support.people import User


@pytest.mark.parametrize("preset", PRESETS)
def test_keeping_score_agrees_with_the_table_under_every_preset(preset):
    rules, bot, dice = PRESETS[preset].rules, Bot("casual"), random.Random(0)
    played = Round.deal(rules, seed=0)
    for _ in range(12):
        while not played.is_over:
            played = after_turn(bot, played)
        kept = standing_after(rules, played.standing, played.bids_by_seat, played.tricks_by_seat)
        assert kept == played.standing_after
        is_over, seed = kept.winner(rules) is not None, dice.randrange(10**6)
        played = Round.deal(rules, seed=seed) if is_over else played.next_round(seed=seed)


def write(user, event, what, bids="3334", tricks="4333", seen=None):
    field = field_of(event)
    fields = {"do": what, "seen": seen or sheet_of(field, field.latest[0]).mark}
    for letter, bid, taken in zip("NESW", bids, tricks, strict=True):
        fields |= {f"bid_{letter}": bid, f"tricks_{letter}": taken}
    return user.post(f"/events/{event.pk}/rounds/1/tables/1/", fields, follow=True).text


@pytest.mark.django_db
@pytest.mark.usefixtures("as_if_committed")
def test_one_side_keeps_score_and_the_other_confirms_it():
    users = {user.id: user for user in map(User, "ABCD")}
    event = night(users.values(), in_room=True, rounds=1, deals=2)
    field = look(event)
    north, east, south, _ = (users[field.entrants[one].player_id] for one in field.latest[0].seats)
    assert not Table.objects.exists()
    assert "Keep score" in north.sees("/")
    page = write(north, event, "deal", tricks="4444")
    assert "add up to 16" in page
    assert page.count('value="4" selected') == 5
    assert "100 behind" in write(north, event, "deal", bids=[14, 3, 3, 3])
    assert "Only the players" in write(User("Kit"), event, "deal")
    empty = sheet_of(field, field.latest[0]).mark
    for _ in range(2):
        write(north, event, "deal", seen=empty)
    assert field_of(event).latest[0].scores == [61, -70]
    write(north, event, "deal", bids="0334")
    write(north, event, "take back")
    write(north, event, "deal")
    assert "The other side confirms" in write(south, event, "confirm")
    assert look(event).event.status == "playing"
    write(east, event, "confirm")
    field = look(event)
    assert (field.event.status, field.latest[0].scores) == ("finished", [122, -140])


@pytest.mark.django_db
@pytest.mark.usefixtures("as_if_committed")
def test_the_organiser_moves_a_table_to_the_room_and_back_but_never_a_bot():
    boss = User("Boss")
    event = night(6, organiser=boss.player)
    full, with_bots = sorted(look(event).latest, key=lambda match: None in match.seats)

    def move(match, where):
        return boss.post(f"/events/{event.pk}/rounds/1/tables/{match.number}/", {"do": where}).text

    assert "A bot cannot hold real cards" in move(with_bots, "to room")
    move(full, "to room")
    look(event)
    assert store.load(full.table_id).closed
    move(full, "online")
    assert len(store.load(look(event).latest[full.number - 1].table_id).seated) == 4


@pytest.mark.django_db
@pytest.mark.usefixtures("as_if_committed")
@pytest.mark.parametrize("has_begun", [False, True])
def test_a_side_that_leaves_the_room_does_not_hold_up_the_night(has_begun):
    users = {user.id: user for user in map(User, "ABCD")}
    event = night(users.values(), in_room=True, rounds=1, deals=2)
    field = look(event)
    north, east, _, west = (users[field.entrants[one].player_id] for one in field.latest[0].seats)
    if has_begun:
        write(north, event, "deal")
    for user in (east, west):
        user.post(f"/events/{event.pk}/leave/")
    field = look(event)
    assert (field.event.is_over, bool(field.latest[0].table_id)) == (has_begun, not has_begun)


@pytest.mark.django_db
@pytest.mark.usefixtures("as_if_committed")
@pytest.mark.parametrize("people", range(1, 14))
def test_with_drawn_partners_every_four_people_get_real_cards(people):
    matches = look(night(people, in_room=True, draws_partners=True)).latest
    assert sum(match.in_room for match in matches) == people // 4
    assert sum(one is not None for match in matches for one in match.seats) == people


@pytest.mark.django_db
@pytest.mark.usefixtures("as_if_committed")
def test_the_score_sheet_says_when_a_player_has_left_and_when_the_night_is_cancelled():
    boss, (stays, *_, leaves) = User("Boss"), (users := list(map(User, "ABCD")))
    event = night(users, in_room=True, rounds=1, deals=2, organiser=boss.player)
    sheet = f"/events/{event.pk}/rounds/1/tables/1/"
    look(event)
    write(stays, event, "deal")
    leaves.post(f"/events/{event.pk}/leave/")
    look(event)
    assert "Have someone stand in" in stays.sees(sheet)
    assert "<bdi>a stand-in</bdi>" in stays.sees(sheet)
    assert "You are not playing at this table" in leaves.sees(sheet)
    boss.post(f"/events/{event.pk}/organise/", {"do": "cancel"})
    assert "The night was cancelled" in stays.sees(sheet)
