"""Under any house rules, a position has all that its seat knows and nothing else."""

import json
import random

import pytest

from spades.board import unseen
from spades.chance import seeded
from spades.dealing import Deal, deal_unseen
from spades.formats import PositionLine, parse, write_position
from spades.imagining import imagine_round
from spades.phases import Phase
from spades.round_format import RoundLine, write_round
from spades.rules import Rules
from spades.seats import NORTH, SEATS, partner_of
from tests.support.lively_rounds import lively_steps
from tests.support.spades import dealt

ROUNDS = 60


def early_and_some_later(seed, rules=None):
    """The house rules act up to the end of the first trick, so all of those states are kept."""
    *steps, _ = (played for played, _ in lively_steps(seed, rules))
    return [one for one in steps if len(one.plays) < 5 or len(one.plays) % 9 == seed % 9]


@pytest.fixture(scope="module")
def states():
    return [played for seed in range(ROUNDS) for played in early_and_some_later(seed)]


def test_a_position_offers_the_same_moves_as_its_round(states):
    for played in states:
        position, seat = played.position(), played.turn
        assert (position.phase, position.held) == (played.phase, played.hand(seat))
        assert position.legal_bids == played.legal_bids
        assert position.legal_cards == played.legal_cards
        assert position.cards_to_pass == played.cards_to_pass
        assert position.may_ask_misdeal == played.may_ask_misdeal(seat)
        assert position.is_offered_blind_six == played.is_offered_blind_six(seat)
        assert list(map(position.bid_of, SEATS)) == list(map(played.bid_of, SEATS))
        assert list(map(position.tricks_of, SEATS)) == list(map(played.tricks_of, SEATS))
        if played.phase == Phase.PLAYING:
            assert position.current_trick == played.trick(len(played.plays) // 4)


def test_a_position_survives_writing_and_reading(states):
    for position in (played.position() for played in states):
        assert parse(PositionLine, json.dumps(write_position(position))).position() == position


def test_a_position_has_its_own_sides_passes_alone(states):
    assert any(len(played.passes) == 4 for played in states)
    for played in states:
        own = [one for one in played.passes if one.seat % 2 == played.turn % 2]
        assert list(played.position().passes) == own


def test_no_seat_is_thought_to_lack_a_card_that_it_holds(states):
    for played in states:
        for board in (played.board, played.position().view.board):
            assert not any(played.hand(seat) & int(board.voids[seat]) for seat in SEATS)


def test_a_round_imagined_from_a_position_gives_that_position(states):
    for seed, played in enumerate(states):
        position = played.position()
        assert imagine_round(position, random.Random(seed)).position() == position


@pytest.mark.parametrize("variant", ["mirror", "whiz"])
def test_a_round_can_be_imagined_when_a_pass_has_moved_the_spades_that_were_bid(variant):
    rules = Rules(variant=variant, nil_pass=3)
    for seed in range(25):
        *_, late = early_and_some_later(seed, rules)
        assert imagine_round(late.position(), random.Random(seed)).position() == late.position()


def test_the_unseen_cards_are_dealt_to_fit_the_passes_and_the_opening_clubs(states):
    deal = Deal.new()
    for seed, played in enumerate(states):
        if played.phase != Phase.PLAYING:
            continue
        view, partner = played.position().view, partner_of(played.turn)
        deal_unseen(deal, view, seeded(seed))
        hands = list(map(int, deal.hands))
        assert sum(hands) == view.hand | unseen(view)
        for seat in SEATS:
            assert hands[seat].bit_count() == played.hand(seat).bit_count()
            assert not hands[seat] & int(played.board.voids[seat])
        given = sum(one.cards for one in played.passes if one.seat == played.turn)
        assert not given & played.hand(partner) & ~hands[partner]


def test_the_unseen_cards_are_dealt_even_when_almost_no_deal_fits():
    ranks = "AKQJT98765432"
    hands = f"{ranks}...", f".{ranks}..", f"..{ranks}.", f"...{ranks}"
    played, deal = dealt(*hands, plays="AS AH"), Deal.new()
    deal_unseen(deal, played.position().view, seeded(1))
    assert [int(deal.hands[seat]).bit_count() for seat in SEATS] == [12, 12, 13, 13]
    assert deal.hands[NORTH] == played.hand(NORTH)


def test_a_finished_round_survives_writing_and_reading():
    for seed in range(ROUNDS):
        *_, (played, book) = lively_steps(seed)
        line = json.dumps(write_round("club", book.number, played))
        assert parse(RoundLine, line).replayed() == played
