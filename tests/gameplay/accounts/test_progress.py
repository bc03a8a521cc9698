import json

import pytest

from gameplay.accounts import progress
from gameplay.accounts.history import personal_data
from gameplay.coach import reviews
from gameplay.models import Game, Participant, Review, StoredSeat
from gameplay.tables import store
from spades.rules import Rules
from tests.support.accounts import Stranger
from tests.support.tables import finish_in_process, rigged_table

pytestmark = pytest.mark.django_db


def one_round_games(count):
    """All of them are the first table's player's."""
    tables = [rigged_table(rules=Rules(round_limit=1), seed=seed) for seed in range(count)]
    for table in tables:
        finish_in_process(table)
    player = tables[0].south
    Participant.objects.update(player=player)
    StoredSeat.objects.filter(player__isnull=False).update(player=player)
    player.refresh_from_db()
    return player, [store.load(table.pk).game_id for table in tables]


def test_a_reviewed_games_accuracy_outlasts_its_review_and_is_shown_to_its_player_alone():
    player, games = one_round_games(2)
    for game in games:
        Review.objects.create(game_id=game)
        reviews.analyse(game)
    moves = [move for move in Review.objects.get(pk=games[0]).rounds[0] if "given_away" in move]
    assert {move["seat"] for move in moves} == {"S"}
    Review.objects.all().delete()

    first = progress.accuracies_of(player)["cards"][0]
    losses = [move["given_away"]["own"] for move in moves if "card" in move]
    assert first["choices"] == len(losses)
    assert first["own"] == pytest.approx(sum(losses) / len(losses), abs=1e-5)
    assert first["own"] > first["expert"]
    assert json.loads("".join(personal_data(player)))["games"][0]["accuracy"]["cards"] == first

    player.is_guest, player.username = False, "sam"
    player.save()
    client = Stranger()
    assert "Accuracy" not in client.get("/players/sam/").text
    client.force_login(player)
    assert "Accuracy of cards" in client.get("/profile/").text


def test_the_rating_is_drawn_back_from_the_present_one_by_the_counted_changes():
    player, games = one_round_games(3)
    for game, change in zip(games, (10, 99, -4), strict=True):
        Participant.objects.filter(game=game).update(rating_change=change, is_counted=change != 99)
    assert progress.ratings_of(player) == [player.rating - 6, player.rating + 4, player.rating]


def test_records_and_milestones_follow_the_games():
    player, games = one_round_games(3)
    Game.objects.update(winner=1)
    StoredSeat.objects.filter(player=player).update(bid=3)
    assert not any("win" in one.name or "nil" in one.name for one in progress.milestones_of(player))

    Game.objects.filter(pk=games[1]).update(winner=0)
    Game.objects.filter(pk=games[2]).update(winner=0, level="expert", partner_level="casual")
    records = progress.records_by_kind(player)
    assert records.by_level == {"strong": (1, 2), "expert": (1, 1)}
    assert records.by_partner == {"strong": (1, 2), "casual": (1, 1)}
    assert records.by_variant == {"partners": (2, 3)}
    reached = {one.name: one.game.pk for one in progress.milestones_of(player)}
    assert (reached["First win"], reached["First win over Expert"]) == (games[1], games[2])

    Game.objects.filter(pk=games[2]).update(undone=True)
    assert "First win over Expert" not in {one.name for one in progress.milestones_of(player)}
