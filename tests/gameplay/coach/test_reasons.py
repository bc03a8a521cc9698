import random
from dataclasses import replace

import pytest

from gameplay.bots.bot import Bot
from gameplay.coach.aims import Aim, goals_in_reach
from gameplay.coach.card_reasons import reason_for_card
from gameplay.coach.facts import Facts
from gameplay.turns.python import after_turn
from spades.cards import each
from spades.presets import PRESETS
from spades.round import Round
from spades.rules import Rules
from spades.standing import Standing
from tests.support.spades import card, position, random_steps
from tests.support.stated_facts import check_reason

RULES = [
    *(preset.rules for preset in PRESETS.values()),
    Rules(variant="solo"),
    Rules(variant="suicide", deck="jokers-deuces"),
    Rules(overtrick_points=-10, nil_tricks_count=True),
]


def standing(rules, seed):
    rng = random.Random(seed)
    bags = tuple(rng.randrange(10) * bool(rules.bag_penalty) for _ in range(rules.sides))
    return replace(Standing.opening(rules), bags=bags, rounds_played=seed % 5)


@pytest.mark.long
def test_every_fact_is_true_and_nine_reasons_in_ten_teach_one():
    bot, teaches = Bot("learned+net"), []
    for seed in range(160):
        rules = RULES[seed % len(RULES)]
        played = replace(Round.deal(rules, seed=seed), standing=standing(rules, seed))
        while not played.is_over:
            before, played = played, after_turn(bot, played)
            if before.legal_cards.bit_count() > 1 and played.plays:
                reason = reason_for_card(before.position(), played.plays[-1])
                teaches.append(check_reason(before, played.plays[-1], reason))
    assert len(teaches) > 5000
    assert sum(teaches) >= 0.9 * len(teaches)


@pytest.mark.parametrize("rules", RULES, ids=Rules.in_brief)
def test_the_facts_are_true_of_any_legal_card_after_any_play(rules):
    checked = 0
    for seed in range(3):
        for played in random_steps(seed, rules=rules, standing=standing(rules, seed)):
            for one in each(played.legal_cards if played.legal_cards.bit_count() > 1 else 0):
                check_reason(played, one, reason_for_card(played.position(), one))
                checked += 1
    assert checked > 300


@pytest.mark.parametrize("rules", RULES, ids=Rules.in_brief)
def test_the_facts_are_true_whatever_a_card_is_played_for(rules):
    bot, rng, checked = Bot("strong"), random.Random(1), 0
    for seed in range(6):
        played = replace(Round.deal(rules, seed=seed), standing=standing(rules, seed))
        while not (played := after_turn(bot, played)).is_over:
            legal = list(each(played.legal_cards))
            for goal in goals_in_reach(Facts(played.position())) if len(legal) > 1 else ():
                one, other = rng.sample(legal, 2)
                check_reason(
                    played, one, reason_for_card(played.position(), one, aim=Aim(goal, other))
                )
                checked += 1
    assert checked > 100


def test_a_void_is_named_with_the_trick_that_showed_it():
    at = position("K4.Q93.J72.A8652", [3, 3, 3, 3], "AC 3C 2H 4C")
    assert reason_for_card(at, card("2C")).count("Partner had no clubs in trick 1.") == 1


def test_cards_in_sequence_are_called_equal():
    at = position("A4.KQJ.J72.A8652", [3, 3, 4, 3], "5H 2H 8H")
    assert reason_for_card(at, card("JH")).startswith("Your choices are equal")
