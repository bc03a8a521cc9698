import pytest

from gameplay.models import Participant, Player, StoredRound, StoredSeat
from gameplay.tables import opening, store
from gameplay.tables.refusals import RefusedError
from gameplay.tables.views import table_view
from spades.rules import Rules
from spades.seats import NORTH, WEST
from tests.support.tables import act, finish_in_process, rigged_table, waiting_table

pytestmark = pytest.mark.django_db

THREE_ROUNDS = Rules(round_limit=3, floor=-1000)


def come_late(table, seat=None):
    opening.join(table.pk, late := Player.new_guest("Lou"), seat)
    return late


def test_a_late_friend_takes_a_bots_cards_and_the_shared_round_teaches_nothing():
    table = rigged_table(seats="SW", rules=THREE_ROUNDS)
    before = store.load(table.pk)
    late = come_late(table)
    now = store.load(table.pk)
    assert (now.seat_of(late.pk), now.state.round) == (NORTH, before.state.round)
    assert len(table_view(now, NORTH)["hand"]) == 13
    assert (now.due_at, now.turn_version) == (before.due_at, before.turn_version)
    finish_in_process(table)
    assert list(StoredRound.objects.order_by("number").values_list("substituted", flat=True))[
        :2
    ] == [True, False]
    assert Participant.objects.get(player=late).rating_change is not None


def test_someone_who_played_under_half_the_game_is_not_rated():
    table = rigged_table(seats="SW", rules=THREE_ROUNDS)
    finish_in_process(table, rounds=2)
    late = come_late(table)
    finish_in_process(table)
    changes = dict(Participant.objects.values_list("player", "rating_change"))
    assert (changes[late.pk], changes[table.south.pk] is None) == (None, False)


def test_nobody_changes_seats_in_a_game_or_walks_into_a_public_one():
    private, public = rigged_table(seats="SW"), rigged_table(seats="SW", access="public")
    with pytest.raises(RefusedError, match="has started"):
        opening.join(private.pk, private.south, NORTH)
    with pytest.raises(RefusedError, match="has started"):
        come_late(public)
    with pytest.raises(RefusedError, match="West is taken"):
        come_late(private, WEST)


def test_the_host_removes_someone_for_good_and_nobody_else_can():
    table = waiting_table("SWN")
    with pytest.raises(RefusedError, match="only a table's host"):
        act(table, "W", "remove", seat="N")
    with pytest.raises(RefusedError, match="yourself"):
        act(table, "S", "remove", seat="S")
    assert act(table, "S", "remove", seat="W").people[WEST] is None
    with pytest.raises(RefusedError, match="has removed you"):
        opening.join(table.pk, table.guests["W"])


def test_in_a_rated_game_only_someone_away_is_removed_and_a_friend_can_have_the_seat():
    table = rigged_table(seats="SW", rules=THREE_ROUNDS)
    act(table, "S", "bid", bid=3)
    act(table, "W", "bid", bid=3)
    with pytest.raises(RefusedError, match="who is away"):
        act(table, "S", "remove", seat="W")
    act(table, "W", "leave")
    act(table, "S", "remove", seat="W")
    finish_in_process(table, rounds=1)
    assert StoredSeat.objects.get(seat=WEST).substituted  # A person made that bid.
    late = come_late(table, WEST)
    finish_in_process(table)
    assert Participant.objects.get(seat=WEST).player == late
