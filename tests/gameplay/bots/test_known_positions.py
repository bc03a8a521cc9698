"""Positions with a right answer: a fixed set, then the same kinds as random play makes them."""

import json
from dataclasses import replace
from itertools import permutations

import pytest

from gameplay.bots.advice import answer_line
from gameplay.bots.bot import Bot
from gameplay.bots.counting import on_live_nil
from spades.bits import highest
from spades.board import needs, tricks_left
from spades.cards import TRUMPS, beating, each, holds, only
from spades.errors import SpadesError
from spades.seats import SEATS, partner_of, side_of
from spades.standing import Standing
from tests.support.folders import CASES
from tests.support.spades import random_steps

FIXED = [
    json.loads(line)
    for name in ("positions.jsonl", "habits.jsonl")
    for line in (CASES / name).read_text().splitlines()
]


@pytest.mark.parametrize("case", FIXED, ids=lambda case: case["kind"])
def test_strong_and_expert_answer_rightly(strong, expert, case):
    for bot in (strong, expert, Bot("learned+net"), Bot("learned+quick")):
        answer = json.loads(answer_line(bot, json.dumps(case["position"])))
        assert answer.get("card", answer.get("bid")) in case["accept"], (bot.name, answer)


SLIPS = [json.loads(line) for line in (CASES / "slips.jsonl").read_text().splitlines()]


@pytest.mark.parametrize("case", SLIPS, ids=lambda case: case["kind"])
def test_neither_makes_a_slip_that_a_partner_would_report(strong, expert, case):
    """These positions are model-labelled."""
    for bot in (strong, expert, Bot("learned+quick")):
        answer = json.loads(answer_line(bot, json.dumps(case["position"])))
        move = answer.get("card", answer.get("bid", answer.get("pass")))
        assert move in case["accept"], (bot.name, answer)


@pytest.fixture(scope="module")
def last_seats():
    """Rounds in which the last seat of a trick has a choice."""
    steps = (played for seed in range(1700) for played in random_steps(seed))
    return [one for one in steps if len(one.plays) % 4 == 3 and one.legal_cards.bit_count() > 1]


def winners(played):
    return played.legal_cards & beating(int(played.board.winning_card))


def has_both(played):
    return 0 != winners(played) != played.legal_cards


def no_nils(played):
    return 0 not in played.bids


def we_need(played):
    return needs(played.board, side_of(played.rules, played.turn))


def partner_leads(played):
    return played.board.winning_seat == partner_of(played.turn)


def nil_leads(played):
    return on_live_nil(played.board, played.board.winning_seat)


def on_nil(played):
    return on_live_nil(played.board, played.turn)


def early(played):
    return len(played.plays) < 44


KINDS = {
    "cover partner's nil": (
        lambda p: has_both(p) and partner_leads(p) and nil_leads(p) and not on_nil(p),
        winners,
    ),
    "keep its own nil": (lambda p: has_both(p) and on_nil(p), lambda p: ~winners(p)),
    "let their nil fail": (
        lambda p: has_both(p) and nil_leads(p) and not partner_leads(p) and early(p),
        lambda p: ~winners(p),
    ),
    "spare partner's winner": (
        lambda p: has_both(p) and no_nils(p) and partner_leads(p) and early(p),
        lambda p: ~(winners(p) & TRUMPS) | p.board.led,
    ),
    "keep the top trump": (
        lambda p: (
            no_nils(p)
            and early(p)
            and 0 < we_need(p) <= tricks_left(p.board)
            and not p.legal_cards & p.board.led
            and winners(p).bit_count() > 1
        ),
        lambda p: ~only(highest(winners(p))),
    ),
    "throw its highest card to the trick that sets it, once their bags count": (
        lambda p: (
            no_nils(p)
            and early(p)
            and not (winners(p) or partner_leads(p))
            and p.legal_cards & p.board.led
            and we_need(p) == tricks_left(p.board)
            and needs(p.board, p.turn ^ 1) <= 1
            and p.rules.goal - max(p.standing.scores) > 400
        ),
        lambda p: only(highest(p.legal_cards)),
    ),
    "win a trick that it must have": (
        lambda p: (
            has_both(p)
            and no_nils(p)
            and early(p)
            and not partner_leads(p)
            and we_need(p) == tricks_left(p.board)
        ),
        winners,
    ),
}


@pytest.mark.parametrize("kind", KINDS)
def test_in_last_seat_strong_never_fails_to(strong, last_seats, kind):
    applies, right_cards = KINDS[kind]
    cases = list(filter(applies, last_seats))
    assert len(cases) >= 50
    for played in cases:
        assert holds(right_cards(played), strong.play(played.position()).card), played


@pytest.mark.parametrize("kind", ["cover partner's nil", "keep its own nil"])
def test_in_last_seat_expert_never_fails_to(expert, last_seats, kind):
    applies, right_cards = KINDS[kind]
    for number, played in enumerate(list(filter(applies, last_seats))[:150]):
        # Even when the game is all but settled, or hangs on the opponents' bags.
        scores = [(0, 0), (490, -100), (-100, 490)][number % 3]
        standing = Standing(scores, bags=(9, 9))
        card = expert.play(replace(played, standing=standing).position()).card
        assert holds(right_cards(played), card), played


def outcomes(played, card):
    """Our points less theirs, a bag costing more than its point, for each lie of the cards."""
    us, others = side_of(played.rules, played.turn), [seat for seat in SEATS if seat != played.turn]
    for last_cards in permutations(played.hand(seat) for seat in others):
        hands = list(played.hands)
        for seat, last in zip(others, last_cards, strict=True):
            hands[seat] += last - played.hand(seat)
        try:
            end = replace(played, hands=tuple(hands)).play(card)
        except SpadesError:
            continue
        while not end.is_over:
            end = end.play(highest(end.legal_cards))
        worth = [score.points - 9 * score.bags for score in end.scores]
        yield worth[us] - worth[1 - us]


def test_at_the_twelfth_trick_it_plays_a_card_that_is_better_however_the_cards_lie(
    strong, last_seats
):
    decisive = 0
    for played in (one for one in last_seats if len(one.plays) == 47 and no_nils(one)):
        chosen = strong.play(played.position()).card
        (spurned,) = each(played.legal_cards & ~only(chosen))
        gains = [
            a - b for a, b in zip(*(outcomes(played, c) for c in (chosen, spurned)), strict=True)
        ]
        assert max(gains) > 0 or min(gains) == 0, played
        decisive += min(gains) > 0
    assert decisive >= 20
