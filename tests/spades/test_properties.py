import random
from collections import Counter

from hypothesis import given, settings
from hypothesis import strategies as st

from spades.bits import count
from spades.board import unseen
from spades.cards import SPADES, TRUMPS, each, holds, rank_of, suit_of, whole
from spades.chance import seeded
from spades.dealing import Deal, deal_deck, deal_unseen
from spades.decks import STANDARD
from spades.rules import Rules
from spades.seats import SEATS
from spades.standing import Standing
from tests.support.spades import random_hands, random_round, random_steps
from tests.support.strategies import any_rules, seeds

pairs = lambda values: st.tuples(values, values)  # noqa: E731


@given(seeds, any_rules)
def test_the_legal_cards_are_those_of_the_rules(seed, rules):
    for played in list(random_steps(seed, rules=rules))[4:-1]:
        hand, trick = played.hand(played.turn), played.trick(len(played.plays) // 4).cards
        broken = rules.spades_any_time or any(suit_of(card) == SPADES for card in played.plays)
        allowed = whole(suit_of(trick[0])) if trick else -1 if broken else ~TRUMPS
        assert played.legal_cards == (hand & allowed or hand)


@given(seeds, any_rules)
def test_every_trick_goes_to_its_best_card(seed, rules):
    played = random_round(seed, rules=rules)
    for trick in map(played.trick, range(13)):
        suits = [suit_of(card) for card in trick.cards]
        best_suit = SPADES if SPADES in suits else suits[0]
        best = max((card for card in trick.cards if suit_of(card) == best_suit), key=rank_of)
        assert holds(played.hands[trick.winner], best)
    assert sum(map(played.tricks_of, SEATS)) == 13


@given(seeds, pairs(st.integers(-199, 499)), pairs(st.integers(0, 9)))
def test_points_add_up_and_bags_do_not_depend_on_the_score(seed, scores, bags):
    played = random_round(seed, standing=Standing(scores, bags))
    for before, score in zip(bags, played.scores, strict=True):
        assert score.points == sum(
            [score.contract_points, score.nil_points, score.new_bags, -score.penalty]
        )
        assert before + score.new_bags == score.bags + score.penalty // 10
        assert 0 <= score.bags <= 9
    assert played.scores == random_round(seed, standing=Standing((0, 0), bags)).scores


@settings(max_examples=15)
@given(seeds)
def test_a_game_of_random_play_ends_and_the_deal_passes_left(seed):
    rules, standing = Rules(goal=200, floor=-100), Standing()
    for number in range(200):
        played = random_round(seed + number, standing=standing, rules=rules)
        following = played.next_round(random_hands(random.Random(seed)))
        assert following.dealer == (played.dealer + 1) % 4
        standing = following.standing
        if standing.winner(rules) is not None:
            break
    assert standing.winner(rules) is not None


@given(seeds, st.integers(4, 55))
def test_an_imagined_deal_fits_all_that_the_seat_has_seen(seed, moves):
    played, deal = list(random_steps(seed))[moves], Deal.new()
    view = played.position().view
    deal_unseen(deal, view, seeded(seed))
    assert sum(deal.hands) == view.hand | unseen(view)
    hands = tuple(int(deal.hands[seat] | view.board.played_by[seat]) for seat in SEATS)
    imagined = type(played)(dealer=played.dealer, hands=hands, bids=played.bids, plays=played.plays)
    assert imagined.position() == played.position()


def test_each_card_is_dealt_to_each_seat_equally_often():
    deal, dice, times = Deal.new(), seeded(1), Counter()
    for _ in range(4000):
        deal_deck(deal, STANDARD.cards, dice)
        assert [count(hand) for hand in deal.hands] == [13] * 4
        times.update((seat, card) for seat in SEATS for card in each(int(deal.hands[seat])))
    assert len(times) == 4 * 52
    assert 880 < min(times.values()) <= max(times.values()) < 1120
