import pytest

from bidding.bis.nil_value import nil_value
from bidding.bis.probability_tables import probability_tables
from gameplay.models import StoredRound, StoredSeat
from gameplay.rounds.store import read_rounds
from spades.notation import SIDE_LETTERS
from spades.seats import SOUTH
from tests.support.tables import Socket, rigged_table


@pytest.fixture(params=["strong", "casual"])
def game(server, request):
    table = rigged_table(level=request.param)
    with Socket(server, table.pk, table.south) as socket:
        socket.play_to_the_end()
        assert socket.ask("play", card="AS")["message"] == "the game is over"
    table.game.refresh_from_db()
    return table, socket, [record for _, record in read_rounds(StoredRound.objects.order_by("pk"))]


def test_every_round_is_stored_and_the_side_ahead_is_recorded_as_winner(game):
    table, socket, records = game
    assert [record.number for record in records] == list(range(1, socket.view["round"] + 1))
    for earlier, later in zip(records, records[1:], strict=False):  # noqa: RUF007
        assert later.round.standing == earlier.round.standing_after
    scores = records[-1].round.standing_after.scores
    assert tuple(socket.view["scores"].values()) == scores
    assert table.game.winner == scores.index(max(scores))
    assert socket.view["winner"] == SIDE_LETTERS[2][table.game.winner]


def test_a_stored_round_says_what_each_bidder_was_and_knew(game):
    table, *_ = game
    for seat in StoredSeat.objects.exclude(nil_value=None):
        assert seat.nil_value == pytest.approx(nil_value(probability_tables(), seat.hand))
        if seat.seat == SOUTH:
            assert (seat.player, seat.bot) == (table.south, "")
        else:
            assert seat.bot == {"strong": "bis+srp", "casual": "bis+wrp"}[table.level]
            assert seat.player is None
            assert seat.curves_version is not None
            assert 0 < seat.nil_probability < 1
