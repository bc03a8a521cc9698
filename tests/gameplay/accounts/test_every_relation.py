"""The merge, the download and the deletion each cover every relation that `Player` has."""

import json
from datetime import timedelta

import pytest
from django.db.models import Sum
from django.utils import timezone

from clubs.models import Club, Entrant
from community import blocks, challenges, invitations, talk
from community.friends import befriend
from community.models import Message
from community.moderation import actions, reports
from community.visits import note_visit
from gameplay.accounts.history import personal_data, record_of
from gameplay.accounts.identity import delete_player, merge_guest
from gameplay.daily.results import place_of, streak_of
from gameplay.flags import flagging
from gameplay.models import Participant, Player, Puzzle, StoredSeat, Table
from gameplay.puzzles import solving
from gameplay.rounds.descriptions import catch_up
from gameplay.tables import opening, store
from gameplay.tables.snapshot import Setup
from tests.support import daily
from tests.support.events import night
from tests.support.people import FRIENDLY, friends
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
    "gameplay.StoredDescription.player": ("description", False),
    "community.Block.player": ("blocks", False),
    "community.Message.author": ("messages", False),
    "community.ReportedLine.author": ("messages", False),
    "community.Report.reporter": ("reports_made", True),
    "community.Action.player": ("moderation", True),
    "community.Visitor.player": ("visits", False),
    "clubs.Entrant.player": ("events_entered", True),
    "clubs.Event.organiser": ("events_organised", True),
}
OF_FRIENDS = {
    # Only an account has these, so they are never merged.
    "community.Friendship.player": "friends",
    "community.Friendship.friend": "friends",
    "community.FriendRequest.sender": "friend_requests",
    "community.FriendRequest.receiver": "friend_requests",
    "community.Invitation.sender": "invitations",
    "community.Invitation.receiver": "invitations",
    "community.Challenge.sender": "challenges",
    "community.Challenge.receiver": "challenges",
    "community.Message.receiver": "messages",
    "clubs.Member.player": "clubs",
    "clubs.Announcement.author": "announcements",
}
BY_OTHERS = {"community.Block.blocked", "community.Report.reported"}
"""A person is not told who has blocked or reported them, so the download leaves these out."""
OF_STAFF = {
    "admin.LogEntry.user",
    "community.Action.moderator",
    "community.Action.undone_by",
    "community.Report.handled_by",
    "gameplay.Player_groups.player",
    "gameplay.Player_user_permissions.player",
}
"""Django's admin and the moderators' log keep these, and a guest has none."""
FIELDS = {
    str(one.field): one.field
    for one in Player._meta.get_fields(include_hidden=True)
    if one.one_to_many or one.one_to_one
}


def rows_of(player_id=None, relations=RELATIONS):
    """By relation, how many rows are the player's, or how many there are in all."""
    return {
        name: FIELDS[name]
        .model._default_manager.filter(**{FIELDS[name].name: player_id} if player_id else {})
        .count()
        for name in relations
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
    other = Player.objects.create(username="Wen", is_superuser=True)
    blocks.block(guest, other)
    table = store.load(opening.open_table(other, FRIENDLY))
    talk.say_at_table(guest, table, "Hello")
    reports.report(guest, other, "name", "", "a", reports.evidence(guest, other, table.id))
    actions.act(other, guest, "warn", "Be kind.", "a")
    note_visit(guest.pk)
    catch_up(guest.pk)
    Entrant.objects.create(event=night(organiser=guest), player=guest, last_round=1)
    guest.refresh_from_db()
    assert all(rows_of(guest.pk).values())
    return guest


@pytest.fixture
def account():
    return Player.objects.create(username="Robin")


def test_every_relation_is_listed_here():
    assert FIELDS.keys() == RELATIONS.keys() | OF_FRIENDS.keys() | BY_OTHERS | OF_STAFF


def test_a_merge_moves_every_row(guest, account):
    blocks.block(wen := Player.objects.named("Wen"), guest)
    reports.report(wen, guest, "name", "", "a", reports.evidence(wen, guest))
    had = rows_of(guest.pk, [*RELATIONS, *BY_OTHERS])
    merge_guest(guest, account)
    assert rows_of(account.pk, had) == had


def test_all_that_is_between_friends_is_downloaded_and_deleted():
    sam, wen = (user.player for user in friends("Sam", "Wen"))
    befriend(sam, Player.objects.create(username="Nia"))
    befriend(Player.objects.create(username="Eli"), sam)
    club = Club.objects.create(name="Club", rules={})
    club.members.create(player=sam, role="organiser")
    club.announcements.create(author=sam, text="Hello")
    for one, other in ((sam, wen), (wen, sam)):
        challenges.challenge(one, other, game_of(one))
        invitations.invite_to_seat(one, other, opening.open_table(one, FRIENDLY))
        talk.say_to_friend(one, other, "Hello")
    assert all(rows_of(sam.pk, OF_FRIENDS).values())
    data = json.loads("".join(personal_data(sam)))
    assert all(data[key] for key in OF_FRIENDS.values())
    delete_player(sam)
    assert not any(rows_of(None, OF_FRIENDS.keys() - {"community.Message.receiver"}).values())
    assert "Sam" not in repr(list(Table.objects.values()))
    assert not Message.objects.exists()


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
