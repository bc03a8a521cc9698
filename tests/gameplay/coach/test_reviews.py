from dataclasses import replace
from datetime import timedelta

import pytest
from django.utils import timezone

from bidding.curves.model import shipped_model
from gameplay.coach import reviews
from gameplay.coach.analysis import Analyst
from gameplay.models import Review
from gameplay.turns.round_record import BidNote, RoundRecord
from spades.cards import each
from spades.chance import seeded
from spades.dealing import Deal, deal_unseen
from spades.rules import Rules
from spades.seats import SEATS, SOUTH, bidding_order
from tests.support.spades import card, dealt, first_round, played_by
from tests.support.tables import finish_in_process, rigged_table

BOT = BidNote(bot="bis+srp", curves_version=0, nil_probability=0.25, rule=0)
HANDS = "32.T32.5432.5432", "QJT9.AKJ9.AKQJ.A", "AK8.Q54.T98.KQJT", "7654.876.76.9876"

KEPT = {"seat": "S", "bid": 3}


@pytest.fixture(scope="module")
def analyst():
    return Analyst(shipped_model())


def souths_moves(analyst, played):
    notes = (BidNote(player_id=1) if at == SOUTH else BOT for at in bidding_order(played.dealer))
    moves = analyst.moves(RoundRecord(1, played, tuple(notes)))
    return [move for move in moves if move["seat"] == "S"]


def test_leaving_partners_nil_uncovered_is_marked_with_its_cost_and_reason(analyst, strong):
    played = played_by([strong] * 2, dealt(*HANDS, bids=(0, 5, 4, 1), plays="TH 9H 4H 6H"))
    blunder = souths_moves(analyst, played)[1]
    assert (blunder["card"], blunder["expert"]) == ("4H", "QH")
    assert blunder["cost"] > 0.1
    assert blunder["reason"].startswith("Partner, on a nil, is winning the trick with the 10♥.")
    assert "Partner's nil is made more often" in blunder["reason"]
    assert (blunder["mistake"], blunder["costs"]["QH"]) == ("cover", 0)


def test_a_wild_bid_is_marked_and_a_bots_bid_is_explained(analyst, strong):
    played = played_by([strong] * 2, dealt(*HANDS, bids=(1, 5, 11, 1)))
    assert souths_moves(analyst, played)[0]["cost"] > 0.1
    record = RoundRecord(1, played, (BOT,) * 4)
    assert next(analyst.moves(record))["why"].endswith("A nil's chance is 25%.")


def test_experts_own_moves_are_seldom_marked(analyst, expert):
    rounds = [played_by([expert] * 2, first_round(seed)) for seed in range(4)]
    choices = [move for one in rounds for move in souths_moves(analyst, one) if "expert" in move]
    assert len(choices) > 30
    assert sum(move["cost"] > 0 for move in choices) <= 2


def test_a_move_is_judged_alike_however_the_hidden_cards_lay(analyst, strong):
    played = dealt(*HANDS, bids=(1, 5, 4, 1), plays="TH 9H")
    deal = Deal.new()
    deal_unseen(deal, played.position().view, seeded(1))
    hands = tuple(int(deal.hands[at] | played.board.played_by[at]) for at in SEATS)
    assert set(each(hands[0])) != set(each(played.hands[0]))
    one, another = (
        souths_moves(analyst, played_by([strong] * 2, lie.play(card("4H"))))[:2]
        for lie in (played, replace(played, hands=hands))
    )
    assert one == another


@pytest.mark.django_db
def test_a_review_that_a_dead_process_held_is_taken_up_where_it_stopped():
    table = rigged_table(rules=Rules(floor=-1000))
    finish_in_process(table, rounds=2)
    soon = timezone.now() + timedelta(seconds=5)
    review = Review.objects.create(game=table.game, rounds=[[KEPT]], held_until=soon)
    reviews.analyse(table.game_id)
    assert Review.objects.get().rounds == [[KEPT]]

    review.held_until = timezone.now()
    review.save()
    reviews.analyse(table.game_id)
    first, *rest = Review.objects.get().rounds
    assert (first, [len(moves) for moves in rest]) == ([KEPT], [56])
