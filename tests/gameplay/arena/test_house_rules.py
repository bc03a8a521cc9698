"""Matches under house rules, in compiled code and a position at a time."""

import json
import sys
from io import StringIO

import numpy as np
import pytest
from django.core.management import CommandError, call_command

from gameplay.arena.entrants import BotEntrant, read_entrant
from gameplay.arena.games import play_games, round_in
from gameplay.arena.match import Match
from gameplay.arena.stepwise import step_through_games
from gameplay.bots.bot import Bot
from spades.board import BLIND_SIX
from spades.presets import PRESETS
from spades.rules import Rules, short_game

STRONG, CASUAL = Bot("strong"), Bot("casual")
MIXED = short_game(
    blind_six=True, nil_pass=1, blind_nil_pass=2, first_trick_clubs=True, misdeal=True
)
EVERY_KIND = [
    *(preset.rules for preset in list(PRESETS.values())[1:]),
    MIXED,
    short_game(
        variant="solo", nil=False, sets_to_lose=2, first_hand_bids_itself=True, misdeal=True
    ),
    short_game(variant="suicide", bids_by_side=True, nil_pass=3, overtrick_points=-10),
]


def compiled_log(first, second, rules, games):
    seats = (first.packed(rules), second.packed(rules)) * 2
    return play_games(seats, rules, 3, range(games), duplicate=True)


@pytest.mark.parametrize("rules", EVERY_KIND, ids=Rules.in_brief)
def test_compiled_games_are_those_played_a_position_at_a_time(rules):
    fast = compiled_log(STRONG, CASUAL, rules, 4)
    slow = step_through_games(STRONG, CASUAL, rules, 3, range(4))
    assert [round_in(row, rules) for row in fast] == [round_in(row, rules) for row in slow]
    assert (fast["winner"] == slow["winner"]).all()
    assert (fast["points"] == slow["points"]).all()


@pytest.mark.parametrize("bot", ["learned+search:5", "rb+wrp", "io+uct2:20", "noisy-bis+srp"])
@pytest.mark.parametrize("rules", EVERY_KIND, ids=Rules.in_brief)
def test_every_bot_makes_only_legal_moves(rules, bot):
    log = compiled_log(Bot(bot), STRONG, rules, 2)
    assert all(round_in(row, rules).is_over for row in log)


@pytest.mark.parametrize(
    "rule",
    [
        {"nil": False},
        {"ten_for_200": True},
        {"blind_six": True},
        {"sets_to_lose": 2, "bag_penalty": 0},
        {"first_hand_bids_itself": True},
        {"overtrick_points": -10},
        {"set_scores_zero": True},
        {"nil_pass": 1},
        {"blind_nil_pass": 2},
        {"first_trick_clubs": True},
    ],
    ids=str,
)
def test_a_bot_that_knows_a_rule_beats_one_that_does_not(rule):
    ignored = (next(iter(rule)),)
    tally = Match(STRONG, STRONG, 2000, 9, Rules(**rule), second_ignores=ignored).play()
    assert tally.win_rate - tally.ci95 > 0.5


def test_a_bid_of_zero_without_nil_is_not_counted_as_one():
    tally = Match(STRONG, STRONG, 200, 1, short_game(nil=False)).play()
    assert tally.nil_rates == [0, 0]


class BidsAndPlaysOnly:
    def bid(self, position):
        return STRONG.bid(position)

    def play(self, position):
        return STRONG.play(position)


class MovesInWholeRounds:
    def move(self, played, dice):
        return BotEntrant(STRONG).move(played, dice)


@pytest.mark.parametrize("side", [BidsAndPlaysOnly(), MovesInWholeRounds()])
def test_a_bot_written_before_the_house_rules_can_play_under_them(side):
    log = step_through_games(side, STRONG, MIXED, 3, range(2))
    assert log["passed"].any()


def test_an_outside_program_passes_bids_blind_six_and_asks_for_new_deals():
    rules = MIXED.model_copy(update={"goal": 400, "nil_pass": 0})
    program = read_entrant(f"cmd:{sys.executable} manage.py advise --bot strong")
    theirs, ours = (
        np.concatenate(list(Match(side, STRONG, 4, 3, rules).digests(lambda log: log, 1)))
        for side in (program, STRONG)
    )
    rounds = [round_in(row, rules) for row in theirs]
    assert rounds == [round_in(row, rules) for row in ours]
    assert any(BLIND_SIX in played.bids for played in rounds)


def arena(*arguments):
    printed = StringIO()
    call_command("arena", "strong", "strong", "--games=20", "--json", *arguments, stdout=printed)
    return json.loads(printed.getvalue())


def test_the_arena_takes_a_preset_with_changes():
    rules = arena("--preset", "Joker, Joker, Deuce", "--rules", '{"goal": 300}')["rules"]
    assert Rules(**rules) == PRESETS["joker-joker-deuce"].rules.model_copy(update={"goal": 300})


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["--preset", "bridge"], "no preset is called"),
        (["--b-ignores", "deck"], "cannot ignore 'deck'"),
        (["--rules", '{"nil": false, "nil_pass": 1}'], "without nil has no passing"),
    ],
)
def test_the_arena_refuses_what_makes_no_sense(arguments, reason):
    with pytest.raises(CommandError, match=reason):
        arena(*arguments)
