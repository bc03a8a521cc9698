"""The merge, the download and the deletion each cover every relation that `Player` has."""

import json
from datetime import timedelta

import pytest
from django.db.models import Sum
from django.utils import timezone

from gameplay.accounts.history import personal_data, record_of
from gameplay.accounts.identity import delete_player, merge_guest
from gameplay.daily.results import place_of, streak_of
from gameplay.flags import flagging
from gameplay.models import Participant, Player, Puzzle, StoredSeat
from gameplay.puzzles import solving
from gameplay.tables import opening, store
from gameplay.tables.snapshot import Setup
from tests.support import daily
from tests.support.tables import ONE_ROUND, act, finish_in_process, rigged_table

pytestmark = pytest.mark.django_db

RELATIONS = {
    # Each relation's key in the download, and whether its rows outlast a deletion, without a name.
    "gameplay.Participant.player": ("games", True),
    "gameplay.StoredSeat.player": ("rounds", True),
    "gameplay.Table_players.player": ("tables", False),
    "gameplay.DailyAttempt.player": ("daily_deals", True),
    "gameplay.PuzzleAttempt.player": ("puzzles", False),
    "gameplay.Puzzle.owner": ("own_puzzles", False),
    "gameplay.Solver.player": ("puzzle_rating", False),
    "gameplay.Flag.player": ("flags", True),
}
OF_STAFF = {
    "admin.LogEntry.user",
    "gameplay.Player_groups.player",
    "gameplay.Player_user_permissions.player",
}
"""Django's admin keeps these, and a guest has none."""
FIELDS = {
    str(one.field): one.field
    for one in Player._meta.get_fields(include_hidden=True)
    if one.one_to_many or one.one_to_one
}


def rows_of(player_id=None):
    """By relation, how many rows are the player's, or how many there are in all."""
    return {
        name: FIELDS[name]
        .model._default_manager.filter(**{FIELDS[name].name: player_id} if player_id else {})
        .count()
        for name in RELATIONS
    }


def game_of(player):
    table_id = opening.open_table(player, Setup(ONE_ROUND, "casual"))
    finish_in_process(player.tables.get(pk=table_id))
    return player.tables.get(pk=table_id).game


def a_shipped_puzzle(number=0):
    solving.find_puzzle("")
    return Puzzle.objects.filter(owner=None).order_by("pk")[number]


@pytest.fixture
def guest():
    """Someone with a row in every relation."""
    guest = Player.new_guest("Sam")
    flagging.flag(guest, flagging.round_of_game(game_of(guest), 1), "N")
    daily.scored(daily.day_of(), 50, guest)
    puzzle = a_shipped_puzzle()
    solving.answer(puzzle, guest, "")
    puzzle.key, puzzle.owner, puzzle.source = "own", guest, Puzzle.Source.MISTAKE
    puzzle.save()
    guest.refresh_from_db()
    assert all(rows_of(guest.pk).values())
    return guest


@pytest.fixture
def account():
    return Player.objects.create(username="Robin")


def test_every_relation_is_listed_here():
    assert FIELDS.keys() == RELATIONS.keys() | OF_STAFF


def test_a_merge_moves_every_row(guest, account):
    had = rows_of(guest.pk)
    merge_guest(guest, account)
    assert rows_of(account.pk) == had


def test_the_download_has_every_relation(guest):
    data = json.loads("".join(personal_data(guest)))
    assert all(data[key] for key, _ in RELATIONS.values())


def test_a_deletion_leaves_only_what_is_meant_to_stay_and_none_of_it_named(guest):
    had, in_all, guest_id = rows_of(guest.pk), rows_of(), guest.pk
    delete_player(guest)
    assert not any(rows_of(guest_id).values())
    assert rows_of() == {
        name: in_all[name] - (0 if stays else had[name]) for name, (_, stays) in RELATIONS.items()
    }


def counted_rating(player):
    changes = player.parts.filter(is_counted=True).aggregate(all=Sum("rating_change", default=0))
    return 1000 + changes["all"]


def test_a_new_account_takes_the_guests_rating_with_its_changes(guest, account):
    rating = guest.rating
    merge_guest(guest, account)
    account.refresh_from_db()
    assert account.rating == rating == counted_rating(account)


def test_an_account_keeps_its_own_ratings_and_the_guests_changes_are_marked(guest, account, client):
    game_of(account)
    solving.answer(a_shipped_puzzle(1), account, "")
    account.refresh_from_db()
    before = account.rating, solving.solver_of(account).rating
    merge_guest(guest, account)
    account.refresh_from_db()
    assert (counted_rating(account), solving.solver_of(account).rating) == before
    client.force_login(account)
    assert client.get("/profile/").text.count("not counted") == 1
    assert "not counted" in client.get(f"/puzzles/{a_shipped_puzzle().key}/").text


def test_changes_merged_before_they_were_marked_are_owned_up_to(guest, client):
    Participant.objects.update(rating_change=guest.rating - 1000 + 35)
    client.force_login(guest)
    assert "Their changes, +35 in all, are not counted" in client.get("/profile/").text


def test_a_game_that_both_played_in_costs_the_guest_none_of_the_others():
    table = rigged_table(seats="SW", rules=ONE_ROUND)
    finish_in_process(table)
    act(table, "W", "leave")
    guest, account = table.guests["W"], table.south
    Player.objects.filter(pk=account.pk).update(is_guest=False)
    own_game, seats = game_of(guest), StoredSeat.objects.exclude(player=None).count()
    merged = merge_guest(guest, account)
    account.refresh_from_db()
    assert (merged.games, merged.shared_games, record_of(account).finished) == (1, 1, 2)
    assert {(part.game, part.seat) for part in account.parts.all()} == {
        (table.game, 2),
        (own_game, 2),
    }
    assert table.game.participants.count() == 2
    assert StoredSeat.objects.exclude(player=None).count() == seats
    assert account.rating == counted_rating(account)
    assert list(store.load(table.pk).seated) == [2]


def test_of_two_attempts_at_one_day_the_one_on_time_is_kept_and_no_place_changes(account):
    guest, yesterday, today = Player.new_guest(), daily.day_of(1), daily.day_of()
    daily.scored(yesterday, 90, account, is_ranked=False, started_at=timezone.now())
    daily.scored(yesterday, 10, guest)
    daily.scored(today, 20, account)
    daily.scored(today, 80, guest)
    other = daily.scored(today, 0)
    merge_guest(guest, account)
    scores = dict(account.daily_attempts.values_list("daily", "score"))
    assert scores == {today.day - timedelta(days=1): 10, today.day: 20}
    assert (streak_of(account), place_of(other)) == (2, (3, 3))
