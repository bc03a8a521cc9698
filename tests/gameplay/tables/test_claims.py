import random
from collections import Counter
from dataclasses import replace

import pytest

from gameplay.tables.claims import claimed_cards, offered_claim
from spades.board import View
from spades.cards import each
from spades.chance import seeded
from spades.claims import Claim, claim_for
from spades.dealing import Deal, deal_unseen
from spades.errors import IllegalMoveError
from spades.rules import Rules
from spades.seats import SEATS
from tests.support.spades import dealt, random_move, random_steps

RULES = [
    Rules(),
    Rules(variant="solo", deck="jokers-deuces"),
    Rules(bag_penalty=0, overtrick_points=0, boston=True, spades_any_time=True),
    Rules(first_hand_bids_itself=True, first_trick_clubs=True),
]


def other_deals(played, count):
    """The same round as the seat in turn sees it, with the hidden cards lying otherwise."""
    for seed in range(count):
        deal = Deal.new()
        deal_unseen(deal, played.position().view, seeded(seed))
        hands = tuple(int(deal.hands[at] | played.board.played_by[at]) for at in SEATS)
        yield replace(played, hands=hands)


def at_random(played, seed):
    rng = random.Random(seed)
    while not played.is_over:
        played = played.move(random_move(rng, played))
    return played.standing_after


@pytest.mark.long
def test_a_claim_holds_however_the_hidden_cards_lie():
    seen = Counter()
    for seed in range(160):
        for played in random_steps(seed, rules=RULES[seed % len(RULES)]):
            claim = offered_claim(played)
            if played.legal_cards:
                assert claim == claim_for(View(played.hand(played.turn), played.board))
            if claim:
                seen[claim] += 1
                left, seat = played.hand(played.turn).bit_count(), played.turn
                for lie in other_deals(played, 3):
                    end = lie.play(*claimed_cards(lie))
                    assert offered_claim(lie) == claim
                    if claim == Claim.ALL:
                        assert end.tricks_of(seat) == played.tricks_of(seat) + left
                    else:
                        assert at_random(lie, seed) == end.standing_after
    assert min(seen[Claim.ALL], seen[Claim.SETTLED]) > 30


SUITS = "AKQJT98765432...", ".AKQJT98765432..", "..AKQJT98765432.", "...AKQJT98765432"


def test_all_thirteen_spades_may_be_claimed_at_once():
    played = dealt(*SUITS)
    assert played.play(*claimed_cards(played)).tricks_of(0) == 13


def test_a_live_nil_is_not_offered_tricks():
    assert offered_claim(dealt(*SUITS, bids=(0, 3, 3, 3))) is None


def test_top_cards_are_no_claim_while_a_spade_is_out_even_if_partner_has_it():
    played = dealt(SUITS[1], SUITS[2], SUITS[0], SUITS[3])
    assert len(list(each(played.legal_cards))) == 13
    with pytest.raises(IllegalMoveError, match="more than one way"):
        claimed_cards(played)
