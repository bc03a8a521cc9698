"""OpenSpiel's Spades is an independent engine to compare ours with.

It never marks spades as broken, counts a failed nil's tricks, and reads bags from the
score. So its leads are a subset of ours, and rounds start from 0.
"""

import random

import pyspiel

from spades.cards import CLUBS, DIAMONDS, HEARTS, SPADES, TRUMPS, card_of, only
from spades.round import Round
from spades.rules import Rules
from spades.seats import WEST

FIRST_BID_ACTION = 52


def our_card(action):
    return card_of((CLUBS, DIAMONDS, HEARTS, SPADES)[action // 13], action % 13)


def test_random_rounds_agree_on_turns_legal_moves_and_points():
    game, rng = pyspiel.load_game("spades"), random.Random(7)
    for _ in range(400):
        state, deck = game.new_initial_state(), rng.sample(range(52), 52)
        for action in deck:
            state.apply_action(action)
        hands = tuple(sum(only(our_card(action)) for action in deck[seat::4]) for seat in range(4))
        ours = Round(dealer=WEST, hands=hands, rules=Rules(nil_tricks_count=True))

        while not state.is_terminal():
            assert ours.turn == state.current_player()
            actions = state.legal_actions()
            if ours.is_bidding:
                assert list(ours.legal_bids) == [action - FIRST_BID_ACTION for action in actions]
                action = rng.choice(actions[: rng.choice([3, 6, 14])])
                ours = ours.bid(action - FIRST_BID_ACTION)
            else:
                theirs = sum(only(our_card(action)) for action in actions)
                leads_after_break = ours.spades_broken and len(ours.plays) % 4 == 0
                spades = ours.hand(ours.turn) & TRUMPS if leads_after_break else 0
                assert ours.legal_cards == theirs | spades
                action = rng.choice(actions)
                ours = ours.play(our_card(action))
            state.apply_action(action)

        assert [score.points for score in ours.scores] == state.returns()[:2]
