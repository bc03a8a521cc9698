"""Seeded properties of the draws, from 4 to 128 players."""

from collections import Counter
from itertools import chain
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from clubs.events import pairing
from clubs.events.pairing import BYE, History


def swiss_night(pairs, rounds, dice, blocked=()):
    past, wins = History(blocked=blocked), Counter()
    for _ in range(rounds):
        ranked = sorted(range(pairs), key=lambda one: (-wins[one], dice.random()))
        drawn = pairing.swiss(ranked, wins, past, rounds)
        assert sorted(set(chain(*drawn)) - {BYE}) == list(range(pairs))
        assert len(drawn) == (pairs + 1) // 2
        yield drawn, Counter(wins)
        past.met.update(map(frozenset, drawn))
        wins.update(a if b == BYE else dice.choice((a, b)) for a, b in drawn)


@pytest.mark.parametrize("pairs", range(2, 65))
def test_everyone_is_seated_once_with_no_rematch_or_second_bye(pairs):
    dice, whole = Random(pairs), pairs - 1 + pairs % 2
    for rounds in {min(whole, 20), dice.randint(1, min(whole, 20))}:
        met = [frozenset(pair) for drawn, _ in swiss_night(pairs, rounds, dice) for pair in drawn]
        assert len(met) == len(set(met))
        if rounds == whole:
            assert len(met) == whole * (whole + 1) // 2


def test_past_a_round_robin_nobody_meets_a_third_time_before_all_have_met_twice():
    met = Counter(frozenset(pair) for drawn, _ in swiss_night(6, 10, Random(0)) for pair in drawn)
    assert set(met.values()) == {2}


def test_like_records_meet_and_the_bye_goes_to_the_bottom():
    for drawn, wins in swiss_night(16, 3, Random(1)):
        assert all(wins[a] == wins[b] for a, b in drawn)
    for drawn, wins in swiss_night(15, 3, Random(1)):
        assert (wins[drawn[-1][0]], drawn[-1][1]) == (0, BYE)


def test_those_who_block_each_other_do_not_meet_while_that_can_be_avoided():
    blocked = {frozenset((0, 1))}
    for seed in range(20):
        drawn = chain(*(drawn for drawn, _ in swiss_night(8, 3, Random(seed), blocked)))
        assert blocked.isdisjoint(map(frozenset, drawn))


@pytest.mark.parametrize("people", [*range(4, 20), 63, 127, 128])
def test_drawn_partners_are_new_and_nobody_sits_out_twice(people):
    past, dice, rested = History(), Random(people), []
    for _ in range(min(people // 2, 6)):
        resting = pairing.sitting_out(range(people), past)
        sides = pairing.partners([one for one in range(people) if one not in resting], past, dice)
        assert sorted(chain(resting, *sides)) == list(range(people))
        assert len(sides) % 2 == 0
        past.partnered.update(frozenset([*side, BYE][:2]) for side in sides)
        past.met.update(frozenset((one, BYE)) for one in resting)
        rested += resting
    assert set(past.partnered.values()) == {1}
    assert len(rested) == len(set(rested))


@pytest.mark.parametrize("pairs", range(2, 65))
def test_a_bracket_gives_byes_to_the_best_seeds_who_meet_last(pairs):
    drawn = pairing.bracket(range(pairs))
    byes = sorted(a for a, b in drawn if b == BYE)
    assert sorted(set(chain(*drawn)) - {BYE}) == list(range(pairs))
    assert byes == list(range(2 * len(drawn) - pairs))
    while len(drawn) > 1:
        winners = [min(set(pair) - {BYE}) for pair in drawn]
        drawn = list(zip(winners[::2], winners[1::2], strict=True))
    assert drawn == [(0, 1)]


@given(st.lists(st.none() | st.integers(-3, 3), min_size=1, max_size=32))
def test_matchpoints_add_up(margins):
    tables = len(margins)
    theirs = pairing.matchpoints([one and -one for one in margins])
    assert sum(pairing.matchpoints(margins)) == tables * (tables - 1) / 2
    assert {a + b for a, b in zip(pairing.matchpoints(margins), theirs, strict=True)} == {
        tables - 1
    }


def test_a_matchpoint_for_each_pair_outscored_and_a_half_for_a_tie():
    assert pairing.matchpoints([50, 10, 10, -20]) == [3, 1.5, 1.5, 0]
