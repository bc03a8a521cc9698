"""Challenging a friend to the same deals."""

from io import StringIO

import pytest
from django.core.management import call_command
from django.db.models import Sum

from community.models import Challenge
from community.news import news_of
from gameplay.accounts.history import record_of
from gameplay.coach.reviews import key_of, records_of
from gameplay.flywheel.stored_moves import _newest_seats
from gameplay.models import Count, Game, Table
from gameplay.models.game import SOURCES_TO_LEARN_FROM
from gameplay.statistics.counter import count_some
from gameplay.tables import store
from spades.rules import Rules
from tests.support.people import User, friends, game_alone, table_of
from tests.support.tables import ONE_ROUND, finish_in_process

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("as_if_committed")]


def send(user, friend, game):
    return user.post(f"/review/{key_of(game)}/challenge/", {"friend": friend.key}, follow=True)


def take_up(user):
    user.post(f"/challenges/{Challenge.objects.get().pk}/play/")
    return Table.objects.get(format="challenge")


def deals_of(game):
    return [(one.round.dealer, one.round.hands) for one in records_of(game)]


@pytest.mark.parametrize("variant", ["partners", "solo"])
def test_a_friend_plays_the_same_seat_deals_and_bots_and_both_see_the_two(variant):
    sam, wen = friends("Sam", "Wen")
    game = game_alone(sam.player, Rules(variant=variant, round_limit=3), hints=True)
    for _ in range(2):
        send(sam, wen, game)
    page = f"/challenges/{Challenge.objects.get().pk}/"
    assert key_of(game) not in wen.sees(page) + wen.sees("/friends/") + wen.sees("/")
    table = take_up(wen)
    assert take_up(wen) == table
    assert store.load(table.pk).setup.hints
    finish_in_process(table)
    assert deals_of(table.game)[:1] == deals_of(game)[:1]
    assert all(a == b for a, b in zip(deals_of(table.game), deals_of(game), strict=False))
    assert (news_of(sam.as_stored()).waiting, news_of(wen.as_stored()).waiting) == (1, 0)
    for user in (wen, sam):
        shown = user.sees(page)
        assert key_of(game) in shown
        assert key_of(table.game) in shown
    assert news_of(sam.as_stored()).waiting == 0
    assert User("Eli").get(page).status_code == 404


def what_is_counted_and_learnt():
    while count_some():
        pass
    exported = StringIO()
    call_command("export_rounds", stdout=exported)
    totals = Count.objects.aggregate(Sum("n"))
    return totals, exported.getvalue(), repr(_newest_seats(SOURCES_TO_LEARN_FROM, "partners"))


def test_it_is_unrated_and_skews_neither_the_flywheel_nor_the_win_rates():
    sam, wen = friends("Sam", "Wen")
    send(sam, wen, game_alone(sam.player))
    before = what_is_counted_and_learnt()
    finish_in_process(take_up(wen))
    assert what_is_counted_and_learnt() == before
    assert (wen.as_stored().rated_games, record_of(wen.player).finished) == (0, 0)


def test_what_cannot_be_a_challenge():
    (sam, wen), eli = friends("Sam", "Wen"), User("Eli")
    own, shared = game_alone(sam.player), table_of(S=sam, N=eli, dealt=True, rules=ONE_ROUND)
    finish_in_process(shared)
    assert "Eli is not among your friends" in send(sam, eli, own).text
    assert "a game of your own" in send(wen, sam, own).text
    assert "alone with bots" in send(sam, wen, shared.game).text
    Game.objects.update(shuffle=None)
    assert "were not sealed" in send(sam, wen, own).text
    assert not Challenge.objects.exists()


def test_giving_up_or_declining_is_shown_as_that():
    sam, wen = friends("Sam", "Wen")
    send(sam, wen, game_alone(sam.player))
    page = f"/challenges/{Challenge.objects.get().pk}/"
    wen.post(f"{page}decline/")
    assert "has declined" in sam.sees(page)
    wen.post(f"/table/{take_up(wen).pk}/leave/")
    assert "did not finish" in sam.sees(page)
    assert wen.post(f"{page}play/").url == page
