import pytest

from gameplay.models import Game, Participant, Player
from gameplay.statistics.ratings import settle
from spades.rules import Rules
from spades.seats import SOUTH
from spades.standing import Standing
from tests.support.sites import sweep, table_game

pytestmark = pytest.mark.django_db

WIN = sweep([7, 1, 3, 1], scores=(150, 0))


def change_after(scores, finished=True, level="strong", substituted=False):
    player = Player.new_guest()
    game = table_game([WIN], player, level=level)
    game.rounds.get().seats.update(substituted=substituted)
    game.winner = scores.index(max(scores)) if finished else None
    part = Participant.objects.create(game=game, player=player, seat=SOUTH)
    settle(game, Standing(scores))
    part.refresh_from_db()
    assert Player.objects.get(pk=player.pk).rating == 1000 + (part.rating_change or 0)
    return part.rating_change


def test_a_win_raises_a_rating_and_a_loss_lowers_it():
    assert change_after((200, 0)) > 0 > change_after((0, 200))


def test_even_an_expected_loss_never_raises_it():
    assert change_after((0, 200), level="expert") <= 0


def test_quitting_while_behind_is_a_loss_and_while_ahead_is_no_win():
    assert change_after((0, 90), finished=False) == change_after((0, 200))
    assert change_after((90, 0), finished=False) is None
    assert change_after((0, 0), finished=False) is None


def test_a_substitutes_win_earns_nothing_but_its_loss_counts():
    assert change_after((200, 0), substituted=True) is None
    assert change_after((0, 200), substituted=True) < 0


@pytest.mark.django_db
def test_a_win_beside_a_stronger_partner_earns_less():
    changes = []
    for partner in ("casual", "expert"):
        game = Game.under(Rules(), level="strong", partner_level=partner, winner=0)
        game.save()
        part = game.participants.create(player=Player.new_guest(), seat=2)
        settle(game, Standing((500, 0)))
        part.refresh_from_db()
        changes.append(part.rating_change)
    assert changes[0] > changes[1] > 0
