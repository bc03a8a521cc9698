from bidding.curves.model import shipped_model
from bidding.decision import Why
from bidding.versions import Live
from gameplay.models import Game, StoredSeat
from gameplay.tables import store
from gameplay.turns.levels import table_bot
from spades.seats import EAST, NORTH, WEST
from tests.support.processes import wait_until
from tests.support.sites import GLOOMY, make_live, simulate
from tests.support.spades import position
from tests.support.tables import Socket, rigged_table


def test_a_running_server_takes_up_new_curves_and_a_new_rate(server):
    def bots_notes():
        table = rigged_table()
        with Socket(server, table.pk, table.south) as socket:
            socket.move()
        return store.load(table.pk).state.notes[1:]

    bots_notes()
    version = make_live(GLOOMY, exploration_rate=0.25)
    wait_until(lambda: bots_notes()[0].curves_version == version.pk, seconds=60)
    west, north, east = bots_notes()
    assert max(west.explore_chance, east.explore_chance) > north.explore_chance == 0


def test_only_bots_with_a_bot_partner_explore_and_their_games_are_marked(db):
    make_live(GLOOMY)
    simulate(100)
    explored = StoredSeat.objects.filter(explored=True)
    assert {seat.seat for seat in explored} == {EAST, WEST}
    assert all(seat.explore_chance > 0 and seat.rule == Why.EXPLORED for seat in explored)
    assert not StoredSeat.objects.filter(seat=NORTH, explore_chance__gt=0).exists()
    assert set(Game.objects.filter(explored=True)) == {seat.round.game for seat in explored}


def test_a_live_bot_never_explores_an_absurd_nil_nor_when_the_game_can_end():
    bot = table_bot("strong", Live(shipped_model(), 0.25), human_partner=False)
    hand = "J4.Q963.KT5.K874"
    assert bot.bid(position(hand, [3, 1, 3])).explore_chance == 0.25
    for unfit in (
        position("A4.Q963.KT5.K874", [3, 1, 3]),
        position(hand, [3, 0, 3]),
        position(hand, [3, 1, 3], scores=(480, 0)),
    ):
        assert bot.bid(unfit).explore_chance == 0
