"""A round that is moved on from the last is the same as one that is replayed from its deal."""

import pickle
from dataclasses import replace

import numpy as np

from spades.chance import Dice, roll, seeded
from tests.support.lively_rounds import lively_steps

ASKED = "turn", "phase", "is_bidding", "is_over", "legal_cards", "legal_bids", "tricks_by_seat"


def test_under_any_rules_and_with_the_earlier_rounds_left_as_they_were():
    for seed in range(60):
        for played in [played for played, _ in lively_steps(seed)]:
            replayed = replace(played)
            assert np.array(played.board) == np.array(replayed.board)
            assert all(getattr(played, name) == getattr(replayed, name) for name in ASKED)


def test_a_pickled_round_plays_on():
    played = next(one for one, _ in lively_steps(0) if len(one.plays) == 5)
    card = played.legal_cards.bit_length() - 1
    assert pickle.loads(pickle.dumps(played)).play(card) == played.play(card)


def test_compiled_code_changes_the_very_record_that_it_is_given():
    several = Dice.many(3)
    several[1] = seeded(7)
    assert roll(several[1], 1000) == roll(alone := seeded(7), 1000)
    assert several["state"].tolist() == [0, alone.state, 0]
