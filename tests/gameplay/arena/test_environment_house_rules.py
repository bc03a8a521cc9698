import hashlib
import random
from dataclasses import replace

import numpy as np
import pytest
from pettingzoo.test import api_test, seed_test

from gameplay.arena.environment import AGENTS, ASK_MISDEAL, BID_BLIND_SIX, FIRST_CARD, LOOK, env
from spades.board import BLIND_NIL, BLIND_SIX
from spades.imagining import imagine_round
from spades.notation import read_card, read_hand
from spades.presets import PRESETS
from spades.rules import Rules
from spades.seats import EAST, NORTH, SOUTH, WEST
from spades.standing import Standing
from tests.support.strategies import random_rules

# PettingZoo exempts only its own games from these remarks on observations with action masks.
pytestmark = pytest.mark.filterwarnings("ignore:Observation (is not a NumPy|space for each agent)")

HANDS = "AK2.AK32.432.543", "QJT93.QJ4.AK6.76", ".T9876.QJ9875.A2", "87654.5.T.KQJT98"
A_SUIT_EACH = "AKQJT98765432...", ".AKQJT98765432..", "..AKQJT98765432.", "...AKQJT98765432"
BEHIND = Standing((0, 100))


def started(hands=HANDS, standing=None, **rules):
    """A game in which West has dealt these hands."""
    game = env(Rules(**rules))
    game.reset(seed=1)
    table = game.unwrapped
    table._round = replace(
        table._round,
        dealer=WEST,
        hands=tuple(map(read_hand, hands)),
        standing=standing or Standing(),
    )
    table._play_on()
    return game


def take(game, *actions):
    """Each is a number, or a card as it is written."""
    for action in actions:
        game.step(game.action_for(read_card(action)) if isinstance(action, str) else action)


def legal(game):
    return list(np.flatnonzero(game.last()[0]["action_mask"]))


def seen_by(game, seat):
    return game.observe(AGENTS[seat])["observation"]


def cards_shown_to(game, seat):
    return seen_by(game, seat)[:52].sum()


@pytest.mark.parametrize(
    ("rules", "as_released"),
    [
        (Rules(round_limit=3), "16ce80c58d255afa"),
        (Rules(variant="solo", deck="jokers", round_limit=2), "8f5da00f28cbb57d"),
        (
            Rules(variant="whiz", deck="jokers-deuces", round_limit=3, bag_penalty=0),
            "227018ac4ef28cfa",
        ),
    ],
    ids=["partners", "solo", "whiz"],
)
def test_under_the_first_releases_rules_an_agent_sees_what_it_always_saw(rules, as_released):
    game, chance, digest = env(rules), random.Random(1), hashlib.sha256()
    for seed in (1, None):
        game.reset(seed=seed)
        for agent in game.agent_iter():
            seen, reward, is_over, _, info = game.last()
            digest.update(seen["observation"].tobytes() + seen["action_mask"].tobytes())
            digest.update(repr((agent, reward, info)).encode())
            game.step(None if is_over else chance.choice(np.flatnonzero(seen["action_mask"])[:4]))
    assert digest.hexdigest()[:16] == as_released


@pytest.mark.parametrize(
    ("rules", "actions", "numbers"),
    [
        ({"deck": "jokers-deuces", "minimum_bid": 4}, 68, 464),
        ({"deck": "joker-joker-deuce"}, 68, 478),
        ({"overtrick_points": 0}, 68, 478),
        ({"blind_six": True}, 69, 482),
        ({"misdeal": True}, 70, 478),
        ({"sets_to_lose": 2}, 68, 482),
        ({"nil_pass": 1}, 68, 583),
    ],
    ids=str,
)
def test_the_spaces_grow_only_under_rules_that_need_it(rules, actions, numbers):
    game = env(Rules(**rules))
    assert game.action_space("player_0").n == actions
    assert game.observation_space("player_0")["observation"].shape == (numbers,)


@pytest.mark.parametrize("bots", [None, {"E": "strong", "S": "casual"}], ids=["agents", "bots"])
@pytest.mark.parametrize("preset", PRESETS)
def test_each_preset_passes_pettingzoos_own_tests(preset, bots):
    rules = PRESETS[preset].rules
    api_test(env(rules, bots=bots), num_cycles=100)
    seed_test(lambda: env(rules, bots=bots), num_cycles=50)


def test_under_any_rules_a_game_ends_and_no_observation_depends_on_a_hidden_card():
    chance = random.Random(1)
    for seed in range(16):
        game = env(random_rules(chance).model_copy(update={"round_limit": 2}))
        game.reset(seed=seed)
        table = game.unwrapped
        while not game.terminations[game.agent_selection]:
            if len((real := table._round).plays) < 8:
                seen = game.last()
                table._round = imagine_round(game.position(), chance)
                np.testing.assert_equal(game.last(), seen)
                table._round = real
            actions = legal(game)
            game.step(chance.choice([*actions[:3], actions[-1]]))
        winner = table._round.standing_after.winner(game.rules)
        assert game.rewards[AGENTS[winner]] == 1


def test_the_first_of_a_pair_calls_blind_six_for_both_before_either_sees_a_card():
    game = started(standing=BEHIND, blind_six=True)
    assert legal(game) == [BLIND_NIL, LOOK, BID_BLIND_SIX]
    assert [cards_shown_to(game, seat) for seat in range(4)] == [0, 13, 0, 13]
    take(game, BID_BLIND_SIX, 3)
    assert (game.agent_selection, game.position().bids) == ("player_3", (BLIND_SIX, 3, BLIND_SIX))
    assert list(seen_by(game, WEST)[-4:]) == [0, 1, 0, 1]


def test_once_the_first_of_a_pair_looks_both_see_their_cards_and_blind_six_is_gone():
    game = started(standing=BEHIND, blind_six=True, nil=False)
    assert legal(game) == [LOOK, BID_BLIND_SIX]
    take(game, LOOK)
    assert (cards_shown_to(game, NORTH), cards_shown_to(game, SOUTH)) == (13, 13)
    assert legal(game) == list(range(14))
    take(game, 3, 3)
    assert legal(game) == list(range(11))


def test_the_second_of_a_pair_may_still_bid_blind_nil_after_the_first_has_looked():
    game = started(standing=BEHIND, blind_six=True)
    take(game, LOOK)
    assert cards_shown_to(game, SOUTH) == 0
    take(game, 3, 3)
    assert legal(game) == [BLIND_NIL, LOOK]


def test_a_misdeal_is_dealt_again_by_the_same_dealer_and_leaves_later_deals_alone():
    asked, again, unasked = (started(misdeal=True) for _ in range(3))
    assert ASK_MISDEAL not in legal(asked)
    for game in (asked, again):
        take(game, 3, 3, ASK_MISDEAL)
    assert asked.position() == again.position()
    assert (asked.position().dealer, asked.position().bids) == (WEST, ())
    assert asked.position().hand != read_hand(HANDS[NORTH])
    for game in (asked, unasked):
        while not game.position().standing.rounds_played:
            game.step(legal(game)[0])
    assert asked.position().hand == unasked.position().hand


def test_a_pass_is_picked_a_card_at_a_time_and_seen_by_its_own_side_alone():
    def passing(seat):
        numbers = seen_by(game, seat)[-105:]
        given, received = (
            list(np.flatnonzero(part) + FIRST_CARD) for part in (numbers[:52], numbers[52:104])
        )
        return given, received, round(3 * numbers[-1])

    game = started(nil_pass=2)
    king, ace = (game.action_for(read_card(face)) for face in ("KS", "AS"))
    take(game, 0, 3, 3, 3)
    before = [seen_by(game, seat) for seat in (EAST, SOUTH, WEST)]
    take(game, ace)
    assert (passing(NORTH), cards_shown_to(game, NORTH)) == (([ace], [], 1), 12)
    assert ace not in legal(game)
    np.testing.assert_equal([seen_by(game, seat) for seat in (EAST, SOUTH, WEST)], before)
    take(game, king)
    assert (passing(SOUTH), len(legal(game))) == (([], [king, ace], 2), 15)
    take(game, king, ace)
    assert passing(NORTH) == ([king, ace], [king, ace], 0)
    assert passing(EAST) == passing(WEST) == ([], [], 0)


def test_partners_bid_one_after_the_other_under_bids_by_side():
    game, order = started(bids_by_side=True), []
    for _ in range(5):
        order.append(AGENTS.index(game.agent_selection))
        game.step(legal(game)[1])
    assert order == [NORTH, SOUTH, EAST, WEST, NORTH]


def test_the_lowest_club_opens_a_first_hand_without_bids_and_is_shown_as_its_holders():
    game = started(first_hand_bids_itself=True, first_trick_clubs=True)
    (action,) = legal(game)
    assert (game.agent_selection, action) == ("player_2", game.action_for(read_card("2C")))
    take(game, action)
    played_by = seen_by(game, NORTH)[52 : 5 * 52].reshape(4, 52)
    assert list(played_by[:, action - FIRST_CARD]) == [0, 0, 1, 0]


@pytest.mark.parametrize("rules", [{"boston": True}, {"sets_to_lose": 1}], ids=str)
def test_a_boston_or_the_other_sides_last_set_wins_from_behind(rules):
    game = started(A_SUIT_EACH, Standing((0, 400)), blind_nil=False, **rules)
    take(game, 3, 1, 3, 1)
    for _ in range(52):
        game.step(legal(game)[0])
    assert list(game.rewards.values()) == [1, -1, 1, -1]
    assert game.infos["player_0"].get("sets") == ((0, 1) if "sets_to_lose" in rules else None)
