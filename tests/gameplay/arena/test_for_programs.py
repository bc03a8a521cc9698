"""Analysis, kept games and rewards for each round."""

import json
import re

import pytest

from gameplay.arena.environment import env
from gameplay.arena.match import Match
from gameplay.bots.bot import Bot
from gameplay.turns.adviser import Adviser
from spades.cards import each
from spades.errors import MalformedError, SpadesError
from spades.formats import write_position
from spades.rules import SHORT_GAME
from spades.seats import NORTH
from tests.support.spades import card, position

HAND = "K4.Q93.J72.A8652"


def test_an_analysis_has_every_legal_move_and_every_unseen_card(expert, strong):
    at = position(HAND, [3, 3, 3, 3], "AC 3C 2H 4C")
    before, analysis = expert.play(at), expert.analyse(at)
    assert list(analysis.win_chances) == list(each(at.legal_cards))
    assert len(analysis.holders) == 36
    assert analysis.holders[card("KC")][NORTH] == 0
    assert analysis == strong.analyse(at)
    assert expert.play(at) == before
    assert expert.analyse(position(HAND, [3, 3, 4, 3], "AH")).best != card("QH")
    bids = expert.analyse(position(HAND, [3, 3]))
    assert list(bids.win_chances) == list(range(11))
    assert bids.best in (1, 2, 3)
    with pytest.raises(SpadesError, match="a hand is needed"):
        expert.analyse(position())


def test_advise_adds_the_chances_by_notation_only_when_asked(strong):
    line = json.dumps(write_position(position(HAND, [3, 3, 4, 3], "5H")))
    plain, analysed = (
        json.loads(Adviser(strong, analyses=on).answer(line)) for on in (False, True)
    )
    assert set(analysed.pop("win_chances")) == {"QH", "9H", "3H"}
    assert analysed == plain


def test_a_match_keeps_its_games_and_prints_a_sentence(strong):
    tally = Match(Bot("casual"), strong, 20, keeps_games=True).play()
    assert [game.number for game in tally.kept] == list(range(20))
    assert len(tally.lost) == round(20 * (1 - tally.win_rate))
    assert sum(len(game.rounds) for game in tally.kept) == tally.rounds
    for game in tally.kept:
        assert (game.rounds[-1].standing_after.winner(SHORT_GAME) in game.seats) == game.is_won
    assert re.fullmatch(r"The first side won [\d.]+% ± [\d.]+ of 20 games, and .*\.", str(tally))
    assert Match(Bot("casual"), strong, 20).play().kept == []


def test_the_rounds_rewards_add_up_to_the_final_lead_and_the_result():
    game = env(SHORT_GAME, bots=dict.fromkeys("EW", "strong"), reward_per_point=0.01)
    game.reset(seed=1)
    rewards = []
    for agent in game.agent_iter():
        seen, reward, is_over, _, info = game.last()
        rewards += [reward] * (agent == "player_0" and reward != 0)
        game.step(None if is_over else int(seen["action_mask"].nonzero()[0][-1]))
    ours, theirs = info["scores"]
    assert len(rewards) == info["rounds_played"]
    assert sum(rewards) == pytest.approx(0.01 * (ours - theirs) + (1 if ours > theirs else -1))
    with pytest.raises(MalformedError, match="reward_per_point"):
        env(reward_per_point="1")
