import json
import re
from datetime import timedelta

import pytest
from django.utils import timezone

from gameplay.coach import reviews
from gameplay.coach.moves import read_position, show_move
from gameplay.models import Game, Player, Puzzle, PuzzleAttempt, Review, Solver
from gameplay.puzzles import explaining, solving
from gameplay.puzzles.collection import WITHDRAWN, add_shipped
from spades.rules import Rules
from tests.support.accounts import Stranger
from tests.support.tables import act, finish_in_process, rigged_table

pytestmark = pytest.mark.django_db


def offered(client, query=""):
    link = client.get(f"/puzzles/{query}").url
    return link, Puzzle.objects.get(pk=link.split("/")[2])


def without_tokens(page):
    return re.sub(r'value="\w{64}"', "", page.text)


@pytest.mark.parametrize("theme", ["cover", "bid"])
def test_the_page_is_the_same_whatever_the_answer_until_it_is_tried(client, theme):
    link, puzzle = offered(client, f"?theme={theme}")
    before, wrong = without_tokens(client.get(link)), next(iter(puzzle.costs))
    Puzzle.objects.update(answers=[wrong], costs={}, chances={}, skill=3)
    assert without_tokens(client.get(link)) == before
    assert not Player.objects.exists()


def test_only_the_first_try_counts_and_it_moves_both_ratings(client):
    link, puzzle = offered(client)
    page = client.post(link, {"move": next(iter(puzzle.costs))}, follow=True).text
    assert "The answer is" in page
    assert "Right:" not in client.post(link, {"move": puzzle.answers[0]}, follow=True).text
    assert PuzzleAttempt.objects.get().rating_change == Solver.objects.get().rating - 1000 < 0
    assert Puzzle.objects.get(pk=puzzle.pk).rating > puzzle.rating
    assert "The answer is" not in Stranger().get(link).text

    link, another = offered(client)
    assert another != puzzle
    assert (
        "Right:" in client.post(link, {"move": f" {another.answers[-1].lower()}"}, follow=True).text
    )
    assert PuzzleAttempt.objects.get(puzzle=another).rating_change > 0


@pytest.mark.parametrize("posted", [{}, {"move": "ZZ"}, {"move": "\0"}, {"move": "9" * 5000}])
def test_what_is_no_move_does_not_use_up_the_try(client, posted):
    link, _ = offered(client)
    assert client.post(link, posted).status_code == 400
    assert not PuzzleAttempt.objects.exists()
    assert "The answer is" in client.post(link, {"give_up": ""}, follow=True).text


def test_the_next_puzzle_follows_the_solvers_rating():
    def skills_offered(skill):
        player = Solver.objects.create(player=Player.new_guest(), skill=skill).player
        return [solving.next_puzzle(player).skill for _ in range(5)]

    assert (
        max(skills_offered(15))
        < min(skills_offered(28))
        <= max(skills_offered(28))
        < min(skills_offered(40))
    )


@pytest.mark.long
def test_the_coach_explains_every_shipped_puzzle_by_its_goal():
    add_shipped()
    words = {
        "cover": "saves partner's nil more often",
        "own-nil": "saves your nil more often",
        "their-nil": r"breaks \w+'s nil more often",
        "make": "needs .* makes your bid more often",
        "set": "They need .* sets them more often",
        "bid": r"\.$",
    }
    for puzzle in Puzzle.objects.all():
        wanted = words["bid" if puzzle.key in WITHDRAWN else puzzle.theme]
        assert re.search(wanted, explaining.reason_for(puzzle)), puzzle.position
        assert re.search(r"\d%|\d games", explaining.comparison(puzzle, puzzle.answers[0]))


def test_someone_who_has_tried_them_all_is_told_so(client):
    add_shipped()
    player = Player.new_guest()
    tried = (
        PuzzleAttempt(puzzle=one, player=player, is_solved=True)
        for one in Puzzle.objects.exclude(pk__in=WITHDRAWN)
    )
    PuzzleAttempt.objects.bulk_create(tried)
    client.force_login(player)
    assert "You have tried them all" in client.get("/puzzles/").text
    assert "No mistake to try again" in client.get("/puzzles/?theme=mistake").text
    assert client.get("/puzzles/nothing/").status_code == 404


@pytest.mark.parametrize("rules", [{}, {"variant": "solo", "deck": "jokers"}, {"nil_pass": 2}])
def test_a_reviewed_mistake_comes_back_to_its_owner_until_it_is_solved(client, rules):
    table = rigged_table(rules=Rules(round_limit=1, **rules))
    act(table, "S", "bid", bid=11)
    finish_in_process(table)
    client.force_login(table.south)
    assert offered(client)[1].owner is None
    reviews.analyse(Review.objects.create(game=Game.objects.get()).pk)

    link, puzzle = offered(client)
    assert puzzle.owner == table.south
    assert solving.next_puzzle(Player.new_guest()).owner is None
    assert "This is the game's last round." in client.get(link).text
    missed = client.post(link, {"move": next(iter(puzzle.costs))}, follow=True).text
    assert "is not rated" in missed
    position = read_position(puzzle.position)
    chosen = "a bid of 11" if position.is_bidding else show_move(position, puzzle.played)
    assert f"In the game you chose {chosen}." in missed
    assert (Solver.objects.get().rating, offered(client)[1].owner) == (1000, None)

    long_ago = timezone.now() - timedelta(days=1)
    PuzzleAttempt.objects.update(tried_at=long_ago)
    assert "Right:" in client.post(link, {"move": puzzle.answers[0]}, follow=True).text
    PuzzleAttempt.objects.update(tried_at=long_ago)
    assert solving.attempt_at(puzzle, table.south).is_solved
    own = json.loads(client.get("/account/download/").content)["own_puzzles"]
    assert puzzle.position in [one["position"] for one in own]
