"""Rounds under house rules are stored whole, and teach the curves only about plain nils."""

import json

import pytest
from django.utils import timezone

from bidding.versions import read_live
from gameplay.arena.games import play_games, round_in
from gameplay.bots.bot import Bot
from gameplay.flywheel.stored_nils import read_stored_nils
from gameplay.models import Cohort, Game, StoredRound, StoredSeat
from gameplay.rounds.importing import import_rounds
from gameplay.rounds.simulation import Simulation
from gameplay.rounds.store import read_rounds
from gameplay.statistics.counter import rules_in_brief
from spades.presets import PRESETS
from spades.round_format import write_round
from spades.rules import Rules

pytestmark = pytest.mark.django_db


def a_game(rules):
    log = play_games((Bot("strong").packed(rules),) * 4, rules, 4, range(1), duplicate=False)
    return [round_in(row, rules) for row in log]


def stored():
    return [record.round for _, record in read_rounds(StoredRound.objects.order_by("pk"))]


@pytest.mark.parametrize("preset", PRESETS)
@pytest.mark.parametrize("numbered", [True, False])
def test_a_game_of_each_preset_is_imported_and_read_back_unchanged(preset, numbered):
    rounds = a_game(PRESETS[preset].rules)
    lines = [write_round("g", number, played) for number, played in enumerate(rounds, 1)]
    texts = [json.dumps(line if numbered else line | {"round": None}) for line in lines]
    assert import_rounds(enumerate(texts, 1)).added == len(rounds)
    assert stored() == rounds
    assert Game.objects.get().winner == rounds[-1].standing_after.winner(rounds[-1].rules)
    assert import_rounds(enumerate(texts, 1)).known == len(rounds)


@pytest.mark.parametrize("number", [None, 0])
def test_a_later_round_alone_is_not_taken_for_the_hand_that_bids_itself(number):
    later = a_game(PRESETS["joker-joker-deuce"].rules)[1]
    import_rounds([(1, json.dumps(write_round("", 2, later) | {"round": number}))])
    assert stored() == [later]


def learned_from(rules):
    Simulation(read_live("partners"), "strong", rules, 1).store(range(10), timezone.now())
    return len(read_stored_nils([Game.Source.SIMULATED]))


@pytest.mark.parametrize(
    "rule",
    [{"nil_pass": 1}, {"nil": False}, {"first_trick_clubs": True}, {"bids_by_side": True}],
    ids=str,
)
def test_nils_that_are_a_different_bet_never_reach_the_curves(rule):
    assert learned_from(Rules(**rule)) == 0
    assert any(0 in played.bids for played in stored())


def test_under_passing_on_blind_nil_only_the_rounds_with_no_pass_are_learned_from():
    learned = learned_from(Rules(blind_nil_pass=2))
    assert 0 < learned == sum(played.bids.count(0) for played in stored() if not played.passes)
    assert learned < StoredSeat.objects.filter(bid=0).count()


def test_the_longest_set_of_rules_fits_the_dashboards_name_for_it():
    switches = {key: True for key, field in Rules.model_fields.items() if field.default is False}
    numbers = {"goal": 10_000, "floor": -10_000, "round_limit": 100, "bag_penalty": 1000}
    numbers |= {"nil_points": 500, "minimum_bid": 6, "sets_to_lose": 10, "overtrick_points": -10}
    numbers |= {"nil_pass": 3, "blind_nil_pass": 3, "ten_points": 1000}
    # Of two rules that exclude each other, the one with the longer name is kept.
    switches |= {"set_scores_zero": False, "nil_tricks_are_bags": False}
    rules = Rules(deck="joker-joker-deuce", **switches, **numbers)
    assert len(rules_in_brief(rules, hints=True)) <= Cohort._meta.get_field("rules").max_length
