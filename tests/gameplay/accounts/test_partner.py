"""A person's description: where it comes from, who may use it, and how they control it."""

import json

import pytest

from bidding.versions import read_live
from gameplay.accounts.history import personal_data
from gameplay.accounts.identity import merge_guest
from gameplay.bots.bot import Bot
from gameplay.models import StoredDescription, StoredRound, StoredSeat
from gameplay.rounds import descriptions
from gameplay.rounds.descriptions import catch_up
from gameplay.tables import bot_seats, changes, opening, store
from gameplay.tables.moves import TableRun
from gameplay.tables.players import levels_around, people_around
from gameplay.tables.snapshot import Setup
from spades.rules import Rules, short_game
from spades.seats import EAST, NORTH, WEST
from tests.support.people import User
from tests.support.processes import wait_until
from tests.support.tables import Socket, finish_in_process, rigged_table

pytestmark = pytest.mark.django_db


def play(user, rounds):
    rules = Rules(goal=5000, floor=-5000)
    table_id = opening.open_table(user.player, Setup(rules, "casual"))
    finish_in_process(user.player.tables.get(pk=table_id), rounds=rounds)


def press(user, wish):
    return user.post("/account/learning/", {"learning": wish}, follow=True).text


@pytest.fixture
def sam():
    user = User("Sam")
    play(user, 3)
    return user


def test_each_round_is_learned_once_and_kept_between_games(sam):
    assert catch_up(sam.id).rounds == catch_up(sam.id).rounds == 3
    play(sam, 2)
    assert catch_up(sam.id).rounds == 5


def test_a_round_with_a_substitute_or_an_undo_is_not_learned(sam):
    StoredSeat.objects.filter(round__number=1).update(substituted=True)
    StoredRound.objects.filter(number=2).update(undone=True)
    assert catch_up(sam.id).rounds == 1


def test_a_description_that_cannot_be_read_is_learned_again(sam):
    catch_up(sam.id)
    StoredDescription.objects.update(learned=b"of another release")
    assert catch_up(sam.id).rounds == 3


def test_the_profile_tells_the_person_and_nobody_else(sam):
    assert "Nothing yet" in User("Wen").sees("/profile/")
    catch_up(sam.id)
    assert "Too little to tell yet" in sam.sees("/profile/")
    play(sam, 14)
    catch_up(sam.id)
    assert "you bid.</li>" in sam.sees("/profile/")
    assert "This is from 17 rounds" in sam.sees("/profile/")
    assert "partner has learned" not in User("Nia").sees("/players/Sam/")
    described = json.loads("".join(personal_data(sam.player)))["description"]
    assert (described["rounds"], "lean" in described["tendencies"]) == (17, True)


def test_a_reset_forgets_for_good_and_learning_goes_on(sam):
    catch_up(sam.id)
    assert "Nothing yet" in press(sam, "reset")
    play(sam, 1)
    assert catch_up(sam.id).rounds == 1


def test_rounds_played_while_it_is_off_are_never_learned(sam):
    assert "Learning is off" in press(sam, "off")
    play(sam, 2)
    assert "Learning is off" in press(sam, "reset")  # From an old page.
    assert catch_up(sam.id).rounds == 0
    press(sam, "on")
    play(sam, 1)
    press(sam, "on")
    assert catch_up(sam.id).rounds == 1
    assert sam.post("/account/learning/", {"learning": "maybe"}).status_code == 400


def test_a_reset_while_rounds_are_being_learned_stands(sam, monkeypatch):
    read_rounds = descriptions.read_rounds

    def reset_meanwhile(rounds):
        descriptions.forget(sam.player, is_on=True)
        return read_rounds(rounds)

    monkeypatch.setattr(descriptions, "read_rounds", reset_meanwhile)
    catch_up(sam.id)
    assert catch_up(sam.id).rounds == 0


@pytest.mark.parametrize(("wish", "rounds"), [("on", 5), ("reset", 0), ("off", 0)])
def test_a_merge_learns_from_both_but_brings_back_nothing_forgotten(sam, wish, rounds):
    guest = User("Kit", guest=True)
    play(guest, 2)
    catch_up(sam.id)
    catch_up(guest.id)
    press(guest, wish)
    merge_guest(guest.player, sam.player)
    assert catch_up(sam.id).rounds == rounds
    assert StoredDescription.objects.get().is_on == (wish != "off")


@pytest.mark.parametrize(
    ("setup", "knowing"),
    [
        ({}, {NORTH: ["partner"]}),
        ({"hints": True}, {NORTH: ["partner"], EAST: ["left"], WEST: ["right"]}),
        ({"rules": short_game(variant="solo")}, {}),
        ({"partner": "strong"}, {}),
    ],
    ids=["rated", "unrated", "rated Solo", "a Strong partner"],
)
def test_only_an_expert_knows_a_person_and_in_a_rated_game_only_their_partner(setup, knowing):
    row = rigged_table(level="expert", **setup)
    table, known = store.load(row.pk), {row.south.pk: "a description"}
    told = {bot: list(people_around(table, bot, known)) for bot in (NORTH, EAST, WEST)}
    assert {bot: places for bot, places in told.items() if places} == knowing


def test_a_bot_is_told_the_level_of_each_bot_and_of_a_substitute():
    table = store.load(rigged_table(seats="SW", level="expert", partner="casual").pk)
    assert levels_around(table, EAST) == ("person", "person", "casual")
    assert levels_around(table.with_away(WEST, away=True), EAST)[1] == "expert"


@pytest.mark.django_db(transaction=True)
def test_a_server_learns_a_person_within_a_game_with_expert(server):
    table = rigged_table(level="expert", rules=Rules(goal=5000, floor=-5000, round_limit=3))
    with Socket(server, table.pk, table.south) as socket:
        socket.play_to_the_end()
    learned = StoredDescription.objects.filter(pk=table.south.pk).exclude(learned=b"")
    wait_until(learned.exists)


def test_the_bots_moves_use_the_description(sam, monkeypatch):
    monkeypatch.setattr(changes, "is_quick", lambda level: False)
    table, known, told = rigged_table(level="expert"), catch_up(sam.id), []
    knowing = Bot.knowing
    monkeypatch.setattr(
        Bot, "knowing", lambda bot, players: told.append(players) or knowing(bot, players)
    )
    finish_in_process(
        table,
        rounds=1,
        move_bots=lambda now: bot_seats.think(
            TableRun(now), read_live(), 25, {table.south.pk: known}
        ),
    )
    with_it = [players for players in told if known in players.values()]
    assert with_it[0] == {"left": "expert", "partner": known, "right": "expert"}
    assert all(players == with_it[0] for players in with_it)
