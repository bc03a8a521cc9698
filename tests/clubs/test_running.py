"""Whole events in each format, for any number of people, and whatever they do meanwhile."""

from datetime import timedelta
from itertools import chain

import pytest
from django.utils import timezone

from clubs.events import entering, tables
from clubs.events.standings import standings
from clubs.models import Event, EventRound, Match
from community import blocks
from gameplay.accounts.identity import delete_player, merge_guest
from gameplay.coach.reviews import key_of, records_of, reviewable
from gameplay.models import Game, Player, StoredSeat, Table
from gameplay.tables import store
from gameplay.tables.changes import change
from gameplay.tables.deadlines import expire
from spades.rules import Rules
from tests.support.events import field_of, look, night, play, play_out, play_round
from tests.support.people import User
from tests.support.processes import Server, wait_until
from tests.support.tables import think_fully

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("as_if_committed")]


def seated(matches):
    return sorted(filter(None, chain(*(match.seats for match in matches))))


@pytest.mark.parametrize(
    ("people", "columns"),
    [
        (1, {}),
        (10, {"rounds": 3}),
        (9, {"gives_byes": True}),
        (7, {"draws_partners": True}),
        (6, {"draws_partners": True, "gives_byes": True}),
        (2, {"format": "knockout"}),
        (11, {"format": "knockout"}),
        (4, {"format": "duplicate", "rounds": 1}),
        (10, {"format": "duplicate", "gives_byes": True}),
        (9, {"format": "duplicate", "draws_partners": True, "rounds": 1}),
    ],
    ids=str,
)
def test_a_night_runs_by_itself_until_a_person_has_won(people, columns, client):
    field = play_out(night(people, **columns))
    event, rows = field.event, standings(field)
    for number in range(1, 2 if event.is_knockout else event.rounds + 1):
        assert seated(m for m in field.matches if m.round == number) == sorted(field.entrants)
    played = [match for match in field.matches if not match.is_bye]
    assert len(played) == Game.objects.count() == Table.objects.count()
    assert all(reviewable(key_of(match.game)) for match in played)
    assert not Player.objects.exclude(rated_games=0).exists()
    (winner,) = (row for row in rows if field.teams[row.team_id].has_title)
    assert winner == next(row for row in rows if row.people)
    assert " won!" in client.get(f"/events/{event.pk}/").text
    assert look(event).event.due_at is None
    if event.is_duplicate and not (event.gives_byes or event.draws_partners):
        assert sum(row.matchpoints for row in rows) == 1


def test_it_waits_for_its_hour_and_for_someone_to_check_in():
    event = night(4, starts_in=timedelta(hours=2))
    assert look(event).event.due_at == event.starts_at - timedelta(hours=1)
    Event.objects.update(starts_at=timezone.now())
    assert look(event).event.status == "open"
    entering.enter(Player.objects.first(), event)
    assert len(seated(look(event).latest)) == 1
    empty = night(starts_in=-timedelta(minutes=61))
    assert look(empty).event.status == "cancelled"


def test_a_pair_enters_together_and_a_partner_who_is_late_takes_over_their_own_bot():
    sam, nia = User("Sam"), User("Nia")
    event = night(starts_in=timedelta(days=1))
    sam.post(f"/events/{event.pk}/", {"partner": "to come"})
    nia.post(f"/events/{event.pk}/", {"partner": sam.player.entries.get().pk})
    assert "Your partner is <b><bdi>Nia" in sam.sees(f"/events/{event.pk}/")
    Event.objects.update(starts_at=timezone.now())
    for user in (sam, User("Wen"), User("Eli"), User("Kit")):
        user.post(f"/events/{event.pk}/check-in/")
    look(event)
    nia.post(f"/events/{event.pk}/check-in/")
    match = look(event).match_of(nia.player.entries.get())
    table = store.load(match.table_id)
    assert table.seat_of(nia.id) % 2 == table.seat_of(sam.id) % 2
    assert f"/table/{table.id}/" in nia.sees("/")


@pytest.mark.parametrize("columns", [{}, {"draws_partners": True}, {"format": "knockout"}], ids=str)
def test_a_bot_takes_over_from_one_who_leaves_and_a_latecomer_from_the_bot(columns):
    sam, kit = User("Sam"), User("Kit", guest=True)
    event = night([sam, *map(User, "ABCDEFG")], **columns)
    table_id = look(event).match_of(sam.player.entries.get()).table_id
    seat = store.load(table_id).seat_of(sam.id)
    sam.post(f"/events/{event.pk}/leave/")
    look(event)
    assert store.load(table_id).people[seat] is None
    kit.post(f"/events/{event.pk}/")
    look(event)
    assert store.load(table_id).seat_of(kit.id) == seat
    assert kit.player.entries.get().pk in [
        one.pk for row in standings(play_out(event)) for one in row.people
    ]


def test_a_latecomer_with_no_bot_to_replace_joins_the_next_round():
    event, kit = night(4), User("Kit", guest=True)
    look(event)
    assert "You join in the next round" in kit.post(f"/events/{event.pk}/", follow=True).text
    field = play_out(event)
    assert kit.player.entries.get().pk in seated(field.latest)


def pass_deadline(table_id):
    if store.load(table_id).bot_to_move:  # A server would have moved a bot that bids first.
        change(table_id, think_fully)
    assert change(table_id, lambda table: expire(table, table.due_at))


def test_a_table_that_everyone_has_deserted_is_finished_by_bots_one_deal_at_a_time():
    (match,) = look(night(2, deals=2, rules=Rules(goal=5000, floor=-5000))).latest
    while store.load(match.table_id).present:
        pass_deadline(match.table_id)
    assert store.load(match.table_id).state.rounds_finished == 0
    for deals in (1, 2):
        pass_deadline(match.table_id)
        assert store.load(match.table_id).state.rounds_finished == deals


@pytest.mark.parametrize("kind", ["swiss", "duplicate"])
def test_when_time_is_up_the_deal_in_play_is_the_last(kind):
    event = night(
        8, format=kind, minutes=10, deals=3, rounds=1, rules=Rules(goal=5000, floor=-5000)
    )
    quick, slow = look(event).latest
    play(quick, rounds=1)
    EventRound.objects.update(ends_at=timezone.now())
    field = play_out(event)
    for match, deals in zip(field.latest, (2, 1), strict=True):
        ours, theirs = records_of(match.game)[deals - 1].round.standing_after.scores
        assert len(match.margins) == deals or ours == theirs
        assert (match.game.rulebook.round_limit, bool(match.game.finished_at)) == (deals, True)
    assert slow.pk == field.latest[1].pk


def test_a_pair_that_has_gone_home_gives_a_walkover_and_wins_no_title():
    event = night(8, format="knockout")
    field = play_round(event)
    for entrant in field.members(field.latest[0].winning_teams[0]):
        entering.leave(entrant.player, event)
    final = play_out(event)
    assert final.latest[0].is_bye
    assert final.teams[field.latest[1].winning_teams[0]].has_title


def test_people_who_block_each_other_are_not_made_partners():
    sam, wen, *others = map(User, ("Sam", "Wen", "Nia", "Eli"))
    blocks.block(sam.player, wen.player)
    field = play_out(night([sam, wen, *others], draws_partners=True, rounds=4))
    both = {user.player.entries.get().pk for user in (sam, wen)}
    assert not any(set(m.seats[side::2]) == both for m in field.matches for side in (0, 1))


@pytest.mark.parametrize("kind", ["swiss", "duplicate"])
def test_signing_in_and_deleting_an_account_in_mid_round_lose_no_result(kind, client):
    guest, account, wen = User("Kit", guest=True), User("Sam"), User("Wen")
    event = night(
        [guest, wen, User("Nia"), User("Eli")],
        format=kind,
        deals=2,
        rounds=1,
        rules=Rules(goal=5000, floor=-5000),
    )
    play(look(event).latest[0], rounds=1)
    merge_guest(guest.player, account.player)
    delete_player(wen.player)
    game = play_out(event).latest[0].game
    assert sorted(part.player.name for part in game.participants.all()) == ["Eli", "Nia", "Sam"]
    assert "Wen" not in client.get(f"/events/{event.pk}/").text


def assert_nothing_is_lost_or_doubled(field, matches):
    assert len(field.matches) == Table.objects.count() == Game.objects.count() == matches
    assert sum(row.wins for row in standings(field)) == matches
    assert len({frozenset(chain(*match.teams)) for match in field.matches}) == matches


def test_what_a_failure_leaves_undone_is_done_at_the_next_look(monkeypatch):
    event, create = night(12), store.create

    def fail_at_the_second(*args, **options):
        if Table.objects.exists():
            raise OSError
        return create(*args, **options)

    with monkeypatch.context() as patch:
        patch.setattr(tables.store, "create", fail_at_the_second)
        with pytest.raises(OSError):  # noqa: PT011
            look(event)
    assert field_of(event).event.due_at < timezone.now() + timedelta(seconds=6)
    assert_nothing_is_lost_or_doubled(play_out(event), 6)


@pytest.mark.postgres
@pytest.mark.django_db(transaction=True)
def test_servers_that_are_killed_in_mid_round_and_between_rounds_lose_and_double_nothing(
    sites_redis,
):
    event = night(32, rounds=3, break_seconds=1, clock=60, due_at=timezone.now())

    def tables_of(number, least=8):
        rows = Match.objects.filter(round=number).exclude(table_id="")
        return wait_until(lambda: rows.count() >= least and list(rows.all()))

    with (
        Server("--no-nightly", REDIS_URL=sites_redis.url) as one,
        Server("--no-nightly", REDIS_URL=sites_redis.url) as another,
    ):
        first = tables_of(1)
        for match in first[:4]:
            play(match)
        one.kill()
        for match in first[4:]:
            play(match)
        wait_until(lambda: Match.objects.filter(round=2).exists())
        another.kill()
        one.start()
        for number in (2, 3):
            for match in tables_of(number):
                play(match)
        wait_until(lambda: field_of(event).event.due_at is None)
        assert "Traceback" not in one.log + another.log
    assert_nothing_is_lost_or_doubled(field_of(event), 24)


def test_leaving_and_coming_back_never_shows_a_partners_hand():
    sam = User("Sam")
    event = night([sam])
    table_id = look(event).latest[0].table_id
    seat = store.load(table_id).seat_of(sam.id)
    for step in (entering.leave, entering.enter):
        step(sam.player, event)
        look(event)
    assert store.load(table_id).seat_of(sam.id) == seat


def test_a_partner_who_deletes_their_account_before_the_start_frees_the_other():
    sam, nia, event = User("Sam"), User("Nia"), night(starts_in=timedelta(days=1))
    entering.enter(sam.player, event, "to come")
    entering.enter(nia.player, event, str(sam.player.entries.get().pk))
    delete_player(nia.player)
    assert entering.awaiting_partners(field_of(event)) == [sam.player.entries.get()]


def test_a_deleted_players_deals_are_not_credited_to_whoever_takes_the_seat():
    wen, kit = User("Wen"), User("Kit")
    event = night([wen, *map(User, "ABC")], deals=2, rounds=1, rules=Rules(goal=5000, floor=-5000))
    play(look(event).latest[0], rounds=1)
    delete_player(wen.player)
    entering.enter(kit.player, event)
    play_out(event)
    assert not StoredSeat.objects.filter(player=kit.player, round__number=1).exists()
