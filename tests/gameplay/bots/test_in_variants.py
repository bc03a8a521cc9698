import json

import pytest
from hypothesis import given, settings

from gameplay.arena.games import play_games, round_in
from gameplay.arena.match import Match
from gameplay.bots.advice import answer_line
from gameplay.bots.bot import Bot
from spades.cards import beating, holds
from spades.notation import write_card
from spades.rules import VARIANTS, short_game
from spades.seats import NOBODY
from spades.standing import Standing
from tests.support.spades import position, random_steps
from tests.support.strategies import any_rules, seeds

BOTS = [
    Bot(name, conventions=True)
    for name in ("casual", "noisy-bis+srp", "learned+search:3", "ms+uct2:5")
]


@settings(max_examples=150)
@given(seeds, any_rules)
def test_under_any_rules_games_end_and_every_round_replays_to_the_same_score(seed, rules):
    north, east, south, west = (bot.packed(rules) for bot in BOTS)
    log = play_games((north, east, south, west), rules, seed, range(1), duplicate=False)
    standing = Standing.opening(rules)
    for logged in log:
        assert standing.winner(rules) is None
        played = round_in(logged, rules)  # It refuses any illegal move.
        assert played.standing == standing
        standing = played.standing_after
    assert standing.winner(rules) == log[-1]["winner"] != NOBODY


@pytest.mark.parametrize("deck", ["standard", "jokers-deuces"])
@pytest.mark.parametrize("variant", VARIANTS)
def test_strong_beats_casual(strong, variant, deck):
    tally = Match(strong, Bot("casual"), 6000, 5, short_game(variant=variant, deck=deck)).play()
    assert tally.win_rate - tally.ci95 > 0.5


def test_in_solo_it_takes_a_bag_to_set_the_leader(strong, expert):
    def last_seat(scores):
        # South has its one trick, and East, who needs six, is winning this one.
        plays = "3C 4C 7C AC 2D AD 3D 4D 2H 4H JH"
        return position("K4.Q93.J72.A8652", [1, 1, 6, 1], plays, scores, (8,) * 4, variant="solo")

    for bot in (strong, expert):
        assert write_card(bot.play(last_seat((0, 450, 100, 0))).card) == "QH"
    assert write_card(strong.play(last_seat((0, 100, 100, 0))).card) == "9H"


@pytest.mark.parametrize("bids", [[], [5]])
def test_in_suicide_it_bids_nil_with_no_spades(strong, expert, bids):
    no_spades = position(".K9532.Q842.J763", bids, variant="suicide")
    assert [bot.bid(no_spades).call.bid for bot in (strong, expert)] == [0, 0]


@pytest.mark.parametrize("deck", ["jokers", "jokers-deuces"])
def test_with_jokers_four_low_trumps_allow_a_nil_and_the_big_joker_never_does(strong, deck):
    def call(trumps):
        return strong.bid(position(f"{trumps}.543.543.543", deck=deck))

    assert call("6543").call.bid == 0
    assert call("B543").estimate.nil_value == 0


def test_with_bags_off_it_stops_dodging_overtricks(strong):
    def overtricks_taken(bag_penalty):
        taken = []
        for seed in range(150):
            rules, standing = short_game(goal=500, bag_penalty=bag_penalty), Standing()
            for played in random_steps(seed, rules=rules, standing=standing):
                if len(played.plays) % 4 == 3 and 0 not in played.bids and _is_free_trick(played):
                    card = strong.play(played.position()).card
                    taken.append(holds(beating(int(played.board.winning_card)), card))
        return sum(taken) / len(taken)

    assert overtricks_taken(100) < 0.5
    assert overtricks_taken(0) > 0.95


def _is_free_trick(played):
    """Both contracts are made, and the seat may either win from an opponent or duck."""
    winners = played.legal_cards & beating(int(played.board.winning_card))
    made = all(
        played.tricks_of(side) + played.tricks_of(side + 2)
        >= played.bid_of(side) + played.bid_of(side + 2)
        for side in (0, 1)
    )
    is_theirs = (played.board.winning_seat - played.turn) % 2
    return made and is_theirs and 0 != winners != played.legal_cards and len(played.plays) < 44


def test_a_nil_that_is_worth_less_is_bid_less(strong):
    cheap, usual = (
        Match(strong, strong, 2000, 5, short_game(nil_points=points)).play().nil_rates[0]
        for points in (30, 100)
    )
    assert cheap < 0.7 * usual


def test_advise_reads_and_writes_a_variants_cards_and_scores(expert):
    line = {
        "seat": "S",
        "dealer": "E",
        "hand": "bl5.AQ3.K92.9543",
        "scores": {"N": 0, "E": 10, "S": 20, "W": 30},
        "rules": {"variant": "Solo", "deck": "jokers-deuces"},
    }
    bid = json.loads(answer_line(expert, json.dumps(line)))
    assert [bid["cards"][card]["takes"] for card in ("BJ", "LJ", "2D")] == [1, 1, 1]
    wrong = answer_line(expert, json.dumps(line | {"scores": {"NS": 0, "EW": 0}}))
    assert "each seat in Solo" in wrong
    assert "no big joker" in answer_line(expert, json.dumps(line | {"rules": {"variant": "solo"}}))
