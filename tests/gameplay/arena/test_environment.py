import random
from dataclasses import replace

import numpy as np
import pytest
from pettingzoo.test import api_test, seed_test

from gameplay.arena.environment import AGENTS, LOOK, env
from gameplay.bots.bot import Bot
from spades.board import BLIND_NIL
from spades.cards import HIDDEN
from spades.errors import SpadesError
from spades.imagining import imagine_round
from spades.rules import VARIANTS, Rules, short_game
from spades.standing import Standing

# PettingZoo exempts only its own games from these remarks on observations with action masks.
pytestmark = pytest.mark.filterwarnings("ignore:Observation (is not a NumPy|space for each agent)")

OPPONENTS = {"E": "strong", "W": "casual"}
ALL_RULES = [None, *(Rules(variant=variant, deck="jokers") for variant in VARIANTS)]


@pytest.mark.parametrize("bots", [None, OPPONENTS], ids=["four agents", "with bots"])
@pytest.mark.parametrize("rules", ALL_RULES, ids=lambda rules: rules and rules.variant)
def test_it_passes_pettingzoos_own_tests(rules, bots):
    api_test(env(rules, bots=bots), num_cycles=300)
    seed_test(lambda: env(rules, bots=bots), num_cycles=200)


def some_action(game, chance):
    return chance.choice(np.flatnonzero(game.last()[0]["action_mask"]))


@pytest.mark.parametrize("variant", VARIANTS)
def test_no_observation_depends_on_a_hidden_card(variant):
    game, chance, unseen_hands = env(Rules(variant=variant, round_limit=4)), random.Random(1), 0
    game.reset(seed=2)
    if game.rules.blind_nil:
        game.unwrapped._round = replace(game.unwrapped._round, standing=Standing((0, 100)))
    while not game.terminations[agent := game.agent_selection]:
        real, seen, position = game.unwrapped._round, game.last(), game.position()
        game.unwrapped._round = imagine_round(position, chance)
        np.testing.assert_equal(game.last(), seen)
        game.unwrapped._round = real
        unseen_hands += position.hand == HIDDEN

        for seat in set(range(4)) - {AGENTS.index(agent)} if not real.bids else ():
            others = [at for at in range(4) if at != seat or real.is_offered_blind_nil(seat)]
            moved = dict(zip(others, others[1:] + others[:1], strict=True))
            hands = tuple(real.hands[moved.get(at, at)] for at in range(4))
            before = game.observe(AGENTS[seat])
            game.unwrapped._round = replace(real, hands=hands)
            np.testing.assert_equal(game.observe(AGENTS[seat]), before)
            game.unwrapped._round = real
        game.step(some_action(game, chance))
    assert bool(unseen_hands) == game.rules.blind_nil


def final_rewards(game, seed, act):
    game.reset(seed=seed)
    rewards = {}
    for agent in game.agent_iter():
        _, rewards[agent], is_over, *_ = game.last()
        game.step(None if is_over else act())
    return rewards


def test_agents_that_follow_strong_beat_casual_and_share_their_reward():
    game, strong = env(short_game(), bots={"E": "casual", "W": "casual"}), Bot("strong")

    def as_strong():
        position = game.position()
        if position.hand == HIDDEN:
            return BLIND_NIL if strong.blind_nil(position) else LOOK
        if position.is_bidding:
            return strong.bid(position).call.bid
        return game.action_for(strong.play(position).card)

    results = [final_rewards(game, seed, as_strong) for seed in range(60)]
    assert all(one["player_0"] == one["player_2"] in (1, -1) for one in results)
    assert sum(one["player_0"] for one in results) > 0


def test_in_solo_one_seat_wins_and_the_rewards_sum_to_nothing():
    game, chance = env(Rules(variant="solo")), random.Random(1)
    rewards = final_rewards(game, 1, lambda: some_action(game, chance))
    assert sorted(rewards.values()) == pytest.approx([-1 / 3] * 3 + [1])


@pytest.mark.parametrize("action", [LOOK, 30, 68, -1, 2.5, None])
def test_an_illegal_action_is_refused_and_changes_nothing(action):
    game = env()
    game.reset(seed=1)
    before = game.last()
    assert before[0]["observation"].shape == (464,)
    with pytest.raises(SpadesError):
        game.step(action)
    np.testing.assert_equal(game.last(), before)
