"""Habits that make a bot a bad partner, each tried on positions from seeded play."""

import random
from dataclasses import replace

import pytest

from gameplay.arena.games import play_games, round_in
from gameplay.bots.bot import Bot
from gameplay.bots.counting import on_live_nil
from gameplay.turns.compiled import cards_until
from spades.bits import highest, lowest
from spades.board import needs, tricks_left
from spades.cards import TRUMPS, above, beating, holds
from spades.chance import seeded
from spades.imagining import imagine_round
from spades.notation import write_hand
from spades.rules import Rules
from spades.standing import Standing
from tests.support.spades import played_by, position, random_hands, random_steps

BOTS = {name: Bot(name) for name in ("strong", "learned+quick", "learned+search:100")}
every_bot = pytest.mark.parametrize("bot", BOTS.values(), ids=BOTS)


def logged_rounds(rules, games, bot=BOTS["strong"]):
    log = play_games((bot.packed(rules),) * 4, rules, 21, range(games), duplicate=False)
    return [round_in(row, rules) for row in log]


def at(played, plays):
    return replace(played, plays=played.plays[:plays])


@pytest.fixture(scope="module")
def rounds():
    return logged_rounds(Rules(), 120)


@pytest.fixture(scope="module")
def follows():
    """Turns in random play at which a seat follows to a trick, and has a choice."""
    steps = (played for seed in range(700) for played in random_steps(seed))
    return [one for one in steps if len(one.plays) % 4 and one.legal_cards.bit_count() > 1]


def winners(played):
    return played.legal_cards & beating(int(played.board.winning_card))


def losers(played):
    return played.legal_cards & ~winners(played)


def unseen(played):
    return played.rules.pack.cards & ~int(played.board.played) & ~played.hand(played.turn)


def failures(bot, cases, is_right):
    assert len(cases) >= 40
    return [one for one in cases[:200] if not is_right(one, bot.play(one.position()).card)]


@every_bot
def test_on_its_own_nil_it_ducks_with_the_highest_safe_card_of_a_suit(bot, follows):
    def is_right(played, card):
        return holds(losers(played), card) and not losers(played) & above(card)

    cases = [one for one in follows if on_live_nil(one.board, one.turn) and losers(one)]
    assert failures(bot, cases, is_right) == []


@every_bot
def test_in_third_seat_it_does_not_trump_partners_ace(bot, rounds):
    thirds = (at(one, n) for one in rounds if 0 not in one.bids for n in range(2, 36, 4))
    cases = [
        one
        for one in thirds
        if one.board.winning_seat == one.turn ^ 2
        and not unseen(one) & above(int(one.board.winning_card))
        and winners(one) & TRUMPS & ~int(one.board.led)
        and losers(one)
    ]
    wrong = failures(bot, cases, lambda one, card: holds(losers(one), card))
    assert len(wrong) <= (2 if bot.parts.samples else 0)  # Search may find a real gain.


@every_bot
def test_in_third_seat_it_leaves_an_opponents_nil_winning_the_trick(bot, follows):
    cases = [
        one
        for one in follows
        if len(one.plays) % 4 == 2
        and len(one.plays) < 36
        and one.bids.count(0) == 1
        and one.board.winning_seat == (one.turn + 3) % 4
        and on_live_nil(one.board, one.board.winning_seat)
        and winners(one)
        and losers(one)
    ]
    wrong = failures(bot, cases, lambda one, card: holds(losers(one), card))
    assert len(wrong) <= (2 if bot.parts.samples else 0)


def test_strong_covers_a_card_that_partner_kept_by_ducking_low(strong):
    """North ducked the ace of hearts with the two, and may well hold the jack."""
    asked = position("K4.Q943.J72.A865", [0, 4, 4, 3], "2H AH 3H 5H 6H")
    assert asked.bid_of(0) == 0
    assert strong.play(asked).card == highest(asked.hand & int(asked.view.board.led))


def with_their_bid_made(rounds, standing):
    """Last seats at which North-South can take the trick from East-West or leave it to them."""
    lasts = (at(one, n) for one in rounds if 0 not in one.bids for n in (39, 43))
    return [
        replace(one, standing=standing(one))
        for one in lasts
        if one.turn % 2 == 0
        and one.board.winning_seat % 2
        and needs(one.board, 1) <= 0
        and winners(one)
        and losers(one)
    ]


@every_bot
def test_it_ducks_when_a_tenth_bag_stops_the_opponents_going_out(bot, rounds):
    def nine_bags_by_now(played):
        return Standing((350, 490), (0, 9 + int(needs(played.board, 1))))

    cases = with_their_bid_made(rounds, nine_bags_by_now)

    def is_lost(played):
        end = played_by([bot, BOTS["strong"]], played)
        return end.standing_after.winner(end.rules) == 1

    saved_by_ducking = [one for one in cases if not is_lost(one.play(lowest(losers(one))))]
    assert len(saved_by_ducking) >= 40
    assert [one for one in saved_by_ducking if is_lost(one)] == []


def test_once_it_is_set_strong_feeds_bags(strong):
    overbid = [one for one in logged_rounds(Rules(), 90) if 0 not in one.bids]
    overbid = [
        replace(one, bids=tuple(6 if seat % 2 == 0 else 2 for seat in one.bidders))
        for one in overbid
    ]
    cases = with_their_bid_made(overbid, lambda _: Standing((100, 100), (0, 2)))
    assert failures(strong, cases, lambda one, card: holds(losers(one), card)) == []


@every_bot
def test_in_solo_it_takes_a_trick_that_sets_the_leader(bot):
    def with_the_winner_ahead(played):
        scores = tuple(300 if seat == played.board.winning_seat else 100 for seat in range(4))
        return replace(played, standing=Standing(scores, (0,) * 4))

    plain = [
        replace(one, bids=tuple(bid + 1 for bid in one.bids))
        for one in logged_rounds(Rules(variant="solo"), 200)
        if 0 not in one.bids
    ]
    cases = [
        with_the_winner_ahead(one)
        for one in (at(one, n) for one in plain for n in (35, 39, 43))
        if needs(one.board, one.board.winning_seat) == tricks_left(one.board)
        and winners(one)
        and losers(one)
    ]
    wrong = failures(bot, cases, lambda one, card: holds(winners(one), card))
    assert len(wrong) <= (0 if bot is BOTS["strong"] else len(cases) // 5)


def hands(how_many):
    rng = random.Random(4)
    return [write_hand(hand) for _ in range(how_many // 4) for hand in random_hands(rng)]


def test_far_ahead_in_third_seat_strong_bids_only_what_wins(strong):
    told = strong.explain_bid(position("AK62.A83.K72.954", [3, 3], scores=(480, 250)))
    assert (told.bid, told.rule) == (1, "enough_to_win")
    close = position("AK62.A83.K72.954", [3, 3], scores=(480, 420))
    assert strong.bid(close).call.bid == 3
    many_bags = position("AK62.A83.K72.954", [3, 3], scores=(487, 250), bags=(7, 0))
    assert strong.bid(many_bags).call.bid == 3


@pytest.mark.parametrize("bot", ["strong", "expert"])
@pytest.mark.parametrize("spades", range(1, 14))
def test_it_bids_at_least_its_top_spades(bot, spades):
    rest = ["23456789"[: (13 - spades + suit) // 3][::-1] for suit in range(3)]
    hand = ".".join(["AKQJT98765432"[:spades], *rest])
    for bids in ([], [5], [0, 5]):
        told = Bot(bot).explain_bid(position(hand, bids))
        assert told.hand_takes + told.correction >= spades - 1e-9
        assert told.bid >= spades


@pytest.mark.parametrize("bids", [[0, 3], [3, 0, 3], [1, 3]])
def test_under_a_minimum_expert_bids_no_more_than_it_must_with_nothing(expert, bids):
    asked = position("2.65432.5432.432", bids, minimum_bid=4)
    assert expert.bid(asked).call.bid == min(asked.legal_bids)


def test_level_in_the_score_expert_bids_no_nil_that_will_probably_fail(expert):
    nils = [
        decision.estimate.nil_probability
        for hand in [*hands(600), "J9.J862.KJT.T985"]
        for bids in ([1, 5], [0, 4, 3], [5, 2, 5])
        if (decision := expert.bid(position(hand, bids, goal=200, floor=-100))).call.bid == 0
    ]
    assert len(nils) > 100
    assert min(nils) >= 0.5


def test_far_behind_expert_bids_a_long_shot_and_says_why(expert):
    told = [expert.explain_bid(position(hand, [3, 3, 3], scores=(380, 450))) for hand in hands(100)]
    long_shots = [one for one in told if one.bid == 0 and one.nil_probability < 0.5]
    assert len(long_shots) >= 5
    assert all("at this score" in one.reason for one in long_shots)


@pytest.mark.parametrize(("bot", "cards_by"), [("strong", "strong"), ("expert", "bis+net")])
def test_the_chance_shown_for_a_nil_with_four_low_spades_is_near_the_rate_made(bot, cards_by):
    asked, rng = position("5432.5432.432.32", [3, 5, 3]), random.Random(2)
    shown, player = Bot(bot).explain_bid(asked).nil_probability, Bot(cards_by)
    made = []
    while len(made) < 150:
        played = replace(imagine_round(asked, rng), bids=())
        bids = [player.bid(played.position()).call.bid]
        for _ in range(2):
            bids.append(player.bid(replace(played, bids=tuple(bids)).position()).call.bid)
        if bids[1] in (4, 5, 6) and abs(bids[0] - 3) <= 1 and abs(bids[2] - 3) <= 1:
            played = replace(played, bids=(*bids, 0))
            cards = cards_until([], played, player.packed(played.rules), seeded(0))
            made.append(played.play(*cards).board.tricks[asked.seat] == 0)
    assert shown == pytest.approx(sum(made) / len(made), abs=0.12)
