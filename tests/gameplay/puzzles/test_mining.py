import json
import random
from collections import Counter
from dataclasses import asdict
from io import StringIO

import pytest
from django.core.management import call_command

from gameplay.coach.deep_search import search_bids, search_cards
from gameplay.coach.moves import legal_moves, read_position, show_move, write_move
from gameplay.models import Puzzle
from gameplay.puzzles.collection import add_shipped, shipped_puzzles
from gameplay.puzzles.explaining import comparison, equal_answers
from gameplay.puzzles.mining import DEEP_SEEDS, LEAST_GAIN
from gameplay.puzzles.themes import MISTAKE, THEMES
from spades.rules import Rules
from tests.support.sites import retrained
from tests.support.tables import finish_in_process, rigged_table

FRESH_SEED = max(DEEP_SEEDS) + 40


def test_five_hundred_are_shipped_across_themes_and_difficulties():
    shipped = shipped_puzzles()
    assert len({one.key for one in shipped}) == len(shipped) >= 500
    themes = Counter(one.theme for one in shipped)
    assert set(themes) == set(THEMES) - {MISTAKE}
    assert min(themes.values()) >= 40
    assert min(Counter(one.difficulty for one in shipped).values()) >= 100
    bids = Counter(one.answers[0] for one in shipped if one.theme == "bid")
    assert max(bids.values()) <= bids.total() / 3
    for one in shipped:
        position = read_position(one.position)
        legal = [write_move(position, move) for move in legal_moves(position)]
        assert sorted([*one.answers, *one.costs]) == sorted(legal)
        assert min(one.costs.values()) >= LEAST_GAIN


@pytest.mark.long
def test_a_deep_search_on_a_fresh_seed_gives_the_shipped_answers():
    cards = [one for one in shipped_puzzles() if one.chances]
    for one in random.Random(1).sample(cards, 20):
        position = read_position(one.position)
        assert write_move(position, search_cards(position, FRESH_SEED).card) in one.answers, one
    one = next(one for one in shipped_puzzles() if not one.chances)
    bids = [int(one.answers[0]), int(min(one.costs, key=one.costs.get))]
    assert search_bids(read_position(one.position), bids, FRESH_SEED).best == bids[0]


@pytest.mark.long
def test_the_command_mines_the_first_shipped_puzzle_again(tmp_path):
    call_command("mine_puzzles", count=1, out=tmp_path, stdout=StringIO())
    mined, first = json.loads((tmp_path / "shipped.jsonl").read_text()), shipped_puzzles()[0]
    for field in ("position", "theme", "answers"):
        assert mined[field] == asdict(first)[field]


@pytest.mark.django_db(transaction=True)
def test_the_nightly_job_adds_nameless_puzzles_from_rounds_under_the_usual_rules(settings):
    settings.LIMITS = settings.LIMITS | {"puzzles_mined_per_night": 2}
    for seed in range(12):
        finish_in_process(rigged_table(seed=seed), rounds=1)
    finish_in_process(rigged_table(rules=Rules(deck="jokers")), rounds=1)
    retrained(sources=["table"])
    found = list(Puzzle.objects.all())
    assert [(one.source, one.owner) for one in found] == [("nightly", None)] * 2
    assert all(read_position(one.position).rules.deck == "standard" for one in found)
    assert {one.position["seat"] for one in found} == {"S"}


@pytest.mark.django_db
def test_a_right_card_is_explained_by_its_own_name_and_its_equals_are_named():
    add_shipped()
    puzzle = next(one for one in Puzzle.objects.order_by("pk") if len(one.answers) == 2)
    first, second = (show_move(read_position(puzzle.position), one) for one in puzzle.answers)
    assert comparison(puzzle, puzzle.answers[1]).startswith(f"With {second},")
    assert equal_answers(puzzle, puzzle.answers[1]).lower() == f"{first} is as good.".lower()
