from dataclasses import replace

import pytest

from bidding.curves.model import shipped_model
from gameplay.bots.bot import Bot
from gameplay.coach.card_reasons import reason_for_card
from gameplay.coach.mistakes import kind_in, kind_of_card
from gameplay.coach.plans.steps import Later, Now
from gameplay.coach.plans.words import _STEPS
from gameplay.coach.typical_lines import typical_lines
from gameplay.coach.verdicts import thorough_expert, verdict_of, weighed_cards
from gameplay.models import Puzzle
from gameplay.puzzles.collection import shipped_puzzles
from gameplay.puzzles.explaining import plan_of, reason_for
from gameplay.turns.python import after_turn
from spades.round import Round
from spades.rules import Rules
from tests.gameplay.coach.test_reasons import RULES, standing
from tests.support.spades import card, position
from tests.support.stated_facts import check_reason


def puzzle(key):
    found = next(one for one in shipped_puzzles() if one.key == key)
    fields = ("position", "theme", "answers", "costs", "chances")
    return Puzzle(**{name: getattr(found, name) for name in fields})


@pytest.mark.parametrize(
    ("key", "point"),
    [
        ("b8981a8e0d8b", "Only a cut can beat the J♥"),
        ("eefe15cc4825", "Throw the A♥ to stay off lead"),
        ("d3975122a304", "to put partner in"),
        ("3d5487057982", "you may need your spades to cover later"),
        ("1aeae5adec8c", "Keep the 3♦ to get under the nil"),
        ("1d64870c8b77", "Cover the nil"),
    ],
)
def test_a_puzzles_reason_is_its_real_point(key, point):
    assert point in reason_for(puzzle(key))


def test_every_step_has_words():
    assert set(_STEPS) == {*Now, *Later}


@pytest.mark.parametrize("rules", RULES, ids=Rules.in_brief)
def test_what_a_plan_states_is_true_and_its_lines_are_legal_and_meet_its_goal(rules):
    bot, quick, planned = Bot("learned+net"), thorough_expert(60), 0
    for seed in range(3):
        played = replace(Round.deal(rules, seed=seed), standing=standing(rules, seed + 1))
        while not (played := after_turn(bot, played)).is_over:
            if played.legal_cards.bit_count() < 2:
                continue
            verdict = verdict_of(quick, played.position())
            if plan := verdict.plan:
                check_reason(
                    played, plan.card, reason_for_card(verdict.position, plan.card, plan=plan)
                )
                hands, (better, worse) = typical_lines(verdict, plan.instead_of, plan)
                assert hands[played.turn] == played.hands_after_passing[played.turn]
                made = len(played.plays)
                assert better.plays[: made + 1] == [*played.plays, plan.card]
                assert worse.plays[made] == plan.instead_of
                assert sorted(better.plays) == sorted(worse.plays) == sorted(rules.pack.faces)
                assert better.takers != worse.takers
                planned += 1
    assert planned >= 10


def test_a_mistake_is_filed_under_the_goal_that_it_gives_up():
    for key, kind in [("eefe15cc4825", "missed set"), ("3d5487057982", "cover")]:
        verdict, plan = plan_of(puzzle(key))
        assert kind_in(verdict, plan.instead_of) == kind
        assert kind_of_card(verdict.position, plan.instead_of, verdict.card) == kind


def test_a_mistake_beside_their_nil_is_filed_by_what_it_costs():
    """West's nil has ducked already, so throwing the king costs only a trick that we need."""
    at = position("KQ4.J93.J72.K652", [0, 6, 2, 4], "3C 4C AC", scores=(380, 0))
    assert at.bid_of(3) == 0
    verdict = replace(weighed_cards(at, shipped_model()), card=card("2C"))
    assert kind_in(verdict, card("KC")) == "wasted card"


@pytest.mark.parametrize(
    ("bids", "table", "start"),
    [
        ([3, 3, 3, 3], {"scores": (300, 460)}, "To stay in the game, you must set them."),
        (
            [3, 3, 3, 3],
            {"scores": (380, 460), "bags": (0, 8)},
            "To stay in the game, you must set them or give them a tenth bag.",
        ),
        ([3, 3, 3, 3], {"scores": (300, 300)}, "Your side needs 6"),
        ([3, 3, 3, 3], {"scores": (460, 300)}, "Your side needs 6"),
    ],
)
def test_a_reason_leads_with_what_the_score_demands(bids, table, start):
    at = position("K4.Q93.J72.A8652", bids, "5H", **table)
    assert reason_for_card(at, card("3H")).startswith(start)


def test_after_a_failed_nil_the_tricks_are_partners_to_take():
    at = position("K4.Q93.J72.A8652", [0, 3, 4, 3], "AC 3C 4C 7C")
    assert "so partner needs 4 of the 12 tricks left" in reason_for_card(at, card("2D"))


def test_without_a_search_no_purpose_is_guessed():
    at = position("K4.Q93.J72.A8652", [3, 3, 4, 3], "5H")
    assert reason_for_card(at, card("3H")) == (
        "Your side needs 6 of the 13 tricks left. East is winning the trick with the 5♥."
        " Play your lowest."
    )
