import shutil
import subprocess
import sys

import pytest

from bidding.bidders import BIDDERS
from gameplay.arena.games import play_games
from gameplay.arena.stepwise import step_through_games
from gameplay.bots.bot import Bot
from gameplay.bots.choice import EXPLANATIONS, Reason
from gameplay.bots.names import BotName, read_bot
from gameplay.turns.python import take_turn
from spades.cards import each
from spades.errors import MalformedError
from spades.rules import Rules
from tests.support.folders import ROOT
from tests.support.processes import environment
from tests.support.spades import card, position, random_steps

NAMES = [f"{bidder}+srp" for bidder in BIDDERS] + [
    "casual",
    "bis+net",
    "bis+uct13:20",
    "bis+search:10",
]

LOWEST_CARD_PLAYER = """
from gameplay.bots.choice import Reason, lowest_of
from spades.board import legal_cards
from spades.compiled import jitable

@jitable
def play_lowest(bot, view, dice):
    return lowest_of(legal_cards(view.board, view.hand), Reason.DUCK)

CARD_PLAYERS += (CardPlayerKind("lowest", play_lowest),)
"""
LOWEST_CARD_MATCH = """
from gameplay.arena.match import Match
from gameplay.bots.bot import Bot
from spades.notation import read_hand, write_card
from spades.position import Position

bot = Bot("bis+lowest")
match = Match(bot, Bot("strong"), 2)
lead = Position(seat=0, dealer=3, hand=read_hand("...AKQJT98765432"), bids=(3, 3, 3, 3))
print(match.is_compiled and match.play().games == 2, write_card(bot.play(lead).card))
"""


@pytest.mark.parametrize("name", NAMES)
def test_every_move_is_legal_even_after_play_that_no_bot_would_make(name):
    bot = Bot(name, conventions=True)
    for seed in range(12):
        for played in list(random_steps(seed))[:-1]:
            legal = played.legal_bids or list(each(played.legal_cards))
            assert take_turn(bot, played).move in legal


@pytest.mark.parametrize("name", NAMES)
def test_in_compiled_games_a_bot_decides_as_it_does_when_shown_its_position_alone(name):
    """Compiled games keep all four hands beside the board, so that is where a bot could peek."""
    bot, rules = Bot(name, conventions=True), Rules(round_limit=3)
    compiled = play_games((bot.packed(rules),) * 4, rules, 7, range(2), duplicate=False)
    shown_positions = step_through_games(bot, bot, rules, 7, range(2), duplicate=False)
    assert (compiled["board"] == shown_positions["board"]).all()


def test_a_card_player_takes_only_a_row_in_the_table(tmp_path):
    for package in ("spades", "bidding", "gameplay"):
        shutil.copytree(ROOT / package, tmp_path / package)
    with (tmp_path / "gameplay" / "bots" / "card_players.py").open("a") as table:
        table.write(LOWEST_CARD_PLAYER)
    ended = subprocess.run(
        [sys.executable, "-c", LOWEST_CARD_MATCH],
        cwd=tmp_path,
        env=environment(NUMBA_DISABLE_JIT=1, PYTHONPATH=tmp_path),
        capture_output=True,
        text=True,
        check=False,
    )
    assert ended.stdout == "True 2C\n", ended.stderr


def test_every_reason_has_words():
    assert EXPLANATIONS.keys() == set(Reason)


@pytest.mark.parametrize("name", ["casual", "bis+uct13", "bis+uct13:0.05s"])
def test_the_other_players_also_cover_partners_nil(name):
    to_cover = position("K4.Q93.J72.A8652", [3, 0, 4, 3], "5H TH 2H")
    assert Bot(name).play(to_cover).card == card("QH")


def test_uct_searches_only_the_last_tricks():
    bot = Bot("bis+uct3")
    choices = [
        played for played in list(random_steps(5))[4:-1] if played.legal_cards.bit_count() > 1
    ]
    searched = [bot.play(played.position()).reason == Reason.SEARCHED for played in choices]
    assert searched == [len(played.plays) >= 40 for played in choices]
    assert any(searched)


def test_names_are_read_loosely():
    assert read_bot(" Strong ") == read_bot("BIS + SRP") == BotName("bis", "srp")
    assert read_bot("rb+uct5:3s") == BotName("rb", "srp", uct_tricks=5, seconds=3)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("best", "no bot"),
        ("x+srp", "no bidder"),
        ("bis+uct14", "no card"),
        ("bis+uct3:0", "no card"),
        ("bis+search:0", "no card"),
    ],
)
def test_a_wrong_name_is_explained(name, cause):
    with pytest.raises(MalformedError, match=cause):
        read_bot(name)
