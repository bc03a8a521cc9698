"""Nobody can stall a table."""

from datetime import timedelta

from django.utils import timezone

from gameplay.flywheel.stored_nils import read_stored_nils
from gameplay.models import Game, StoredRound, StoredSeat, Table
from gameplay.statistics.measures import Mark, Measure
from gameplay.statistics.queries import Selection
from gameplay.tables import store
from gameplay.tables.changes import change
from gameplay.tables.moves import TableRun
from gameplay.turns.round_record import BidNote
from spades.rules import Rules
from spades.seats import SOUTH
from tests.support.processes import wait_until
from tests.support.sites import sweep, table_game
from tests.support.tables import (
    ONE_ROUND,
    Socket,
    everyone,
    finish_in_process,
    pass_deadline,
    play_together,
    rigged_table,
    waiting_table,
)


def time_left(table):
    return Table.objects.get(pk=table.pk).due_at - timezone.now()


def test_when_the_clock_runs_out_a_bot_plays_until_the_owner_takes_the_seat_back(server):
    table = rigged_table(seats="SN", rules=ONE_ROUND, clock=15)
    with everyone(server, table) as seated:
        south, north = seated.values()
        assert time_left(table) <= timedelta(seconds=16)
        pass_deadline(table)
        view = north.until(lambda view: view["turn"] == "N")
        assert view["people"]["S"]["away"]
        assert view["seats"]["S"]["bid"] is not None
        assert view["seconds_left"] is None  # North keeps nobody waiting now.
        south.until(lambda view: view["turn"] == "N")
        assert not south.ask("back")["view"]["people"]["S"]["away"]
        assert south.view["seconds_left"] > 0
        play_together([south, north])

    seats = StoredSeat.objects.filter(round__number=1, substituted=True)
    assert [(seat.seat, seat.player, seat.bot) for seat in seats] == [
        (SOUTH, table.south, "bis+srp")
    ]
    assert {games.marks & Mark.SUBSTITUTED for games in Selection("table").games()} == {
        Mark.SUBSTITUTED
    }


def test_a_round_with_a_substitute_teaches_nothing_and_credits_nobody(db):
    table_game([sweep([7, 0, 3, 3])], substituted=True)
    assert StoredRound.objects.get().substituted
    assert not len(read_stored_nils(["table"]))
    assert not Selection("table").sums(Measure.POINTS)


def test_someone_who_leaves_is_replaced_at_once_and_the_game_goes_on(server):
    table = rigged_table(seats="SW")
    with everyone(server, table) as seated:
        assert seated["S"].ask("leave")["view"]["turn"] == "W"
        seated["W"].play_to_the_end()
    assert StoredSeat.objects.filter(substituted=True).count() == StoredRound.objects.count()


def test_coming_and_going_neither_winds_the_clock_nor_spoils_anothers_move(server):
    table = rigged_table(seats="SWN")
    with everyone(server, table) as seated:
        asked_at = seated["S"].version
        seated["W"].ask("leave")
        seated["W"].ask("back")
        assert Table.objects.get().due_at == table.due_at
        seated["S"].send("bid", bid=3, version=asked_at)
        assert seated["W"].until(lambda view: view["turn"] == "W")["seats"]["S"]["bid"] == 3


def test_everyone_has_time_for_the_score_sheet_before_their_clock_starts(db):
    table = rigged_table(seats="SWNE", rules=Rules(goal=5000, floor=-5000), clock=15)
    finish_in_process(table, rounds=1)
    first_bidders = store.load(table.pk).due_at
    assert first_bidders - Table.objects.get().moved_at > timedelta(seconds=26)
    change(
        table.pk,
        lambda now: TableRun(now).look() if now.state.asking.is_face_down(now.turn) else None,
    )
    change(table.pk, lambda now: TableRun(now).bid(3, BidNote()))
    assert store.load(table.pk).due_at >= first_bidders


def test_a_game_alone_has_no_clock_and_waits_for_weeks(server):
    table = rigged_table()
    with Socket(server, table.pk, table.south) as socket:
        socket.move()
        assert socket.view["seconds_left"] is None
    assert time_left(table) > timedelta(days=29)


def test_bots_do_not_play_on_when_everyone_has_left_and_the_table_dies(server):
    table = rigged_table(seats="SN", rules=Rules(goal=5000, floor=-5000))
    with everyone(server, table) as seated:
        play_together(list(seated.values()), until=lambda view: view["round"] == 2)
        for socket in seated.values():
            socket.send("leave")
        wait_until(lambda: not store.load(table.pk).present)
        assert timedelta(minutes=59) < time_left(table) <= timedelta(hours=1)
        pass_deadline(table)
        seated["S"].until(lambda view: view["phase"] == "closed")
    assert Game.objects.get().abandoned_at
    assert [(games.in_progress, games.games) for games in Selection("table").games()] == [
        (True, 0),
        (False, 1),
    ]
    assert not table.south.tables.exists()


def test_a_seat_in_the_lobby_is_freed_if_its_owner_stays_away(server):
    table = waiting_table("SW", access="public")
    with Socket(server, table.pk, table.south) as host:
        with Socket(server, table.pk, table.guests["W"]):
            pass
        host.until(lambda view: view["people"]["W"]["away"])
        assert time_left(table) <= timedelta(minutes=1)
        pass_deadline(table)
        host.until(lambda view: view["people"]["W"] is None)
