import pickle
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from gameplay.arena.games import play_games
from gameplay.arena.match import Match
from gameplay.bots.bot import Bot
from gameplay.bots.choice import Reason
from gameplay.bots.counting import turn_of
from gameplay.bots.net.facts import (
    CARD_ROWS,
    SUIT_ROWS,
    TABLE_ROWS,
    Inputs,
    Scene,
    describe_card,
    describe_scene,
)
from gameplay.bots.net.network import NET_FILE
from gameplay.bots.net.player import Opinion, form_opinion
from spades.cards import DIAMONDS, HEARTS, LANE, TRUMPS, above, beating, each, holds, whole
from spades.presets import PRESETS
from spades.rules import VARIANTS, Rules, short_game
from tests.support.folders import ROOT
from tests.support.processes import environment
from tests.support.spades import position, random_steps


@pytest.fixture(scope="module")
def net():
    return Bot("bis+net")


def turns(seeds, **fields):
    steps = (played for seed in seeds for played in random_steps(seed, **fields))
    return [played for played in steps if played.legal_cards.bit_count() > 1]


def test_it_beats_srp_with_the_same_bidder(net, strong):
    tally = Match(net, strong, games=4000, seed=8).play()
    assert tally.win_rate - tally.ci95 > 0.61


@pytest.mark.parametrize(
    "rules",
    [short_game(variant=variant, deck="jokers") for variant in VARIANTS]
    + [preset.rules for preset in PRESETS.values()],
    ids=[*VARIANTS, *PRESETS],
)
def test_it_beats_srp_in_every_variant_and_preset(net, strong, rules):
    tally = Match(net, strong, games=1000, seed=8, rules=rules).play()
    assert tally.win_rate - tally.ci95 > 0.5


@pytest.mark.parametrize("partner", ["wrp", "srp"])
def test_it_is_a_better_partner_than_srp_to_players_unlike_itself(net, strong, partner):
    def wins(bot):
        bots = bot, strong, Bot(f"bis+{partner}"), strong
        seats = tuple(one.packed(short_game()) for one in bots)
        log = play_games(seats, short_game(), 8, range(6000), duplicate=False)
        return (log["winner"] == 0).sum() / 6000

    assert wins(net) > wins(strong) + 0.03


def test_the_weights_are_small_and_say_how_they_were_made():
    assert NET_FILE.stat().st_size < 2_000_000
    with np.load(NET_FILE) as stored:
        assert str(stored["made_by"]).startswith("manage.py fit_net ")


def test_every_fact_has_a_row_and_no_rows_are_spare():
    ends = set()
    for played in turns([1], rules=Rules(variant="solo", deck="jokers-deuces")) + turns([2]):
        turn, scene, facts = turn_of(played.position().view), Scene.new(), Inputs.new()
        describe_scene(turn, scene)
        describe_card(turn, next(each(played.legal_cards)), 0, facts)
        for one in (scene.table, scene.suits[0], facts):
            rows = one["rows"][: one["count"]].tolist()
            assert rows == sorted(set(rows))
            assert rows[-1] < one["next_row"]
        if played.board.led:
            ends.add((scene.table.next_row, scene.suits[0]["next_row"], facts.next_row))
    assert ends == {(TABLE_ROWS, SUIT_ROWS, CARD_ROWS)}


def test_it_values_cards_alike_when_two_side_suits_change_places(net):
    def swapped(cards):
        hearts, diamonds = cards & whole(HEARTS), cards & whole(DIAMONDS)
        return cards ^ hearts ^ diamonds | hearts << LANE | diamonds >> LANE

    def values(played):
        opinion = Opinion.new()
        form_opinion(net.card_player, played.position().view, opinion)
        return opinion.by_srp, dict(
            zip(opinion.cards, opinion.values[: opinion.count], strict=False)
        )

    compared = 0
    for played in turns([3]):
        move = {card: swapped(1 << card).bit_length() - 1 for card in range(63)}
        plays = tuple(move[card] for card in played.plays)
        mirror = replace(played, hands=tuple(map(swapped, played.hands)), plays=plays)
        (srps, ours), (mirrors, theirs) = values(played), values(mirror)
        if move[srps & 63] == mirrors & 63:  # SRP breaks ties by suit.
            compared += 1
            assert {move[card]: value for card, value in ours.items()} == pytest.approx(
                theirs, abs=1e-4
            )
    assert compared > 15


def test_the_stakes_show_a_contract_and_a_tenth_bag():
    def steps(**standing):
        scene = Scene.new()
        describe_scene(turn_of(position("K4.Q93.J72.A8652", [3, 3, 2, 3], **standing).view), scene)
        return scene.stakes[:13]

    assert steps().argmax() in (4, 7)  # Our fifth trick makes our bid, and our eighth sets theirs.
    assert steps(scores=(208, 200), bags=(8, 0)).argmin() == 6


def test_its_reasons_are_true_of_the_card(net):
    seen = set()
    for played in turns(range(60)):
        play, board = net.play(played.position()), played.board
        wins = bool(board.led) and holds(beating(int(board.winning_card)), play.card)
        out = played.rules.pack.cards & ~int(board.played) & ~played.hand(played.turn)
        truths = {
            Reason.CUT: wins and holds(TRUMPS & ~int(board.led), play.card),
            Reason.WIN_CHEAPLY: wins,
            Reason.PLAY_HIGH: wins,
            Reason.DISCARD: not holds(int(board.led), play.card),
            Reason.LET_NIL_FAIL: not wins,
            Reason.PARTNER_HAS_IT: board.winning_seat == played.turn ^ 2,
            Reason.DRAW_TRUMPS: not board.led and holds(TRUMPS, play.card),
            Reason.LEARNED: not board.led,
            Reason.CASH_BOSS: wins or not out & above(play.card),
        }
        assert truths.get(play.reason, True), (play, played)
        seen.add(play.reason)
    assert seen >= truths.keys()


def test_a_pickled_bot_plays_in_another_process(net):
    asked = position("K4.Q93.J72.A8652", [3, 3, 2, 3])
    card = net.play(asked).card
    ended = subprocess.run(
        [sys.executable, "-c", _UNPICKLE],
        input=pickle.dumps((net, asked)),
        cwd=ROOT,
        env=environment(),
        capture_output=True,
        check=False,
    )
    assert ended.stdout.split() == [b"%d" % card], ended.stderr


_UNPICKLE = """
import pickle, sys
bot, asked = pickle.load(sys.stdin.buffer)
print(bot.play(asked).card)
"""
