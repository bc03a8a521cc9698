"""Hints are asked for as a table asks, and followed to the letter."""

import json
import re
from functools import partial

import pytest

from bidding.models import CurveVersion
from bidding.versions import Live, pin, read_live
from gameplay.coach import reviews
from gameplay.coach.hints import hint
from gameplay.coach.verdicts import coach_with
from gameplay.models import Review
from gameplay.tables import store
from gameplay.tables.changes import change
from gameplay.tables.protocol import Hint, read_message
from gameplay.tables.referee import judge, position_for_hint
from spades.presets import PRESETS
from spades.rules import Rules
from tests.support.spades import position
from tests.support.tables import finish_in_process, rigged_table

pytestmark = pytest.mark.django_db


def follow_hints(table):
    hints = []
    while not (now := store.load(table.pk)).state.rounds_finished:
        at = position_for_hint(now, table.south.pk, Hint(type="hint", version=now.version))
        hints.append(hint(at, Live(reviews.curves_of(now.game_id), 0)))
        kinds = {"card": "play", "pass": "pass", "bid": "bid", "look": "look"}
        key = next(key for key in kinds if key in hints[-1])
        move = {"type": kinds[key], "cards" if key == "pass" else key: hints[-1][key]}
        request = read_message(json.dumps(move | {"version": now.version}))
        change(table.pk, partial(judge, player_id=table.south.pk, request=request))
    return hints


@pytest.mark.parametrize(
    ("rules", "scores"),
    [
        (Rules(), None),
        (Rules(variant="solo"), None),
        (Rules(bids_by_side=True, blind_six=True, blind_nil=False), (0, 100)),
        (PRESETS["tournament"].rules, None),
    ],
    ids=["classic", "solo", "by side", "tournament"],
)
def test_a_review_agrees_with_every_hint_that_was_followed(rules, scores):
    table = rigged_table(scores, rules=rules, hints=True)
    hints = follow_hints(table)
    Review.objects.create(game=table.game)
    reviews.analyse(table.game_id)
    (moves,) = Review.objects.get().rounds
    judged = [move for move in moves if move["seat"] == "S" and "expert" in move]
    assert len(judged) > 5
    assert all(move["expert"] == move.get("card", move.get("bid")) for move in judged)
    assert not any(move.get("cost") for move in judged)
    assert {move["reason"] for move in judged if "card" in move} <= {one["reason"] for one in hints}
    assert not any(re.search(r"%|\d\.\d", one["reason"]) for one in hints if "card" in one)


def test_a_hint_is_the_same_whatever_the_load():
    at, live = position("K4.Q93.J72.A8652", [3, 3, 4, 3], "5H"), read_live()
    assert hint(at, live, 0) == hint(at, live, 400) == hint(at, live, 25)


def test_a_games_coach_keeps_its_curves_when_the_night_changes_them():
    table = rigged_table(hints=True)
    pin(CurveVersion.objects.create(weights={"base": 3.0}).pk)
    assert (reviews.curves_of(table.game_id).version, read_live().model.version > 0) == (0, True)


def test_a_hopeless_hand_is_never_worth_less_than_nothing(strong):
    at = position("2.65432.5432.432", [5, 4, 5], nil=False)
    reasons = hint(at, read_live())["reason"], strong.explain_bid(at).reason
    assert all(" 0." in reason and "-0" not in reason for reason in reasons)


def test_a_freak_hands_long_suits_are_named_and_it_is_worth_at_most_every_trick():
    reason = hint(position("AKQJT98.AKQJT9..", [1, 0, 1]), read_live())["reason"]
    assert "your long spades and hearts" in reason
    assert float(re.search(r"worth about (\S+) tricks", reason)[1]) <= 13


def test_the_alternative_is_never_said_to_beat_the_bid():
    coach = coach_with(read_live().model)
    for hand in ("J9.J862.KJT.T985", "AKJ62.AQ.Q.K9543", "J3.T8763.943.Q52", "AKQJ.742.643.652"):
        verdict = coach.weigh_bids(position(hand, [1, 5]))
        assert verdict.alternative != verdict.advice.bid
        assert verdict.chance(verdict.alternative) < verdict.chance(verdict.advice.bid) + 0.02
        assert re.fullmatch(
            r"A bid of \w+ is about as good."
            r"|The next best bid is \w+. It lowers the chance of winning by \d+%.",
            verdict.about_alternative,
        )


def test_a_review_by_an_older_coach_is_made_again():
    table = rigged_table()
    Review.objects.create(game=table.game, rounds=[["old"]], edition=0)
    assert reviews.analysed_rounds(table.game) == []


def test_the_last_releases_review_is_shown_once_while_it_is_made_again(monkeypatch):
    monkeypatch.setattr("gameplay.work.queue.for_a_page", lambda *_: None)
    table = rigged_table()
    finish_in_process(table, rounds=1)
    Review.objects.create(game=table.game, rounds=[["old"]], edition=1)
    assert reviews.analysed_rounds(table.game) == [["old"]]
    assert Review.objects.values_list("rounds", "edition").get() == ([], Review.EDITION)


def test_throwing_a_king_under_an_ace_is_not_called_as_good_even_in_a_won_game():
    at = position("J4.Q93.J872.KQ75", [3, 3, 3, 3], "AC", scores=(450, -150))
    assert not {"KC", "QC"} & {(advice := hint(at, read_live()))["card"], *advice["as_good"]}
