from collections import Counter
from dataclasses import replace

import pytest

from gameplay.arena.match import Match
from gameplay.bots.bot import Bot
from gameplay.bots.choice import Reason
from spades.board import contract, needs
from spades.cards import each
from spades.rules import Rules
from spades.seats import EAST_WEST, NORTH_SOUTH
from spades.standing import Standing
from tests.support.spades import card, first_round, played_by, position

QUICK = "bis+search:100"


@pytest.fixture(scope="module")
def rounds(strong):
    """Strong's, played to the end."""
    return [played_by([strong] * 2, first_round(seed)) for seed in range(400)]


def rewound(played, plays, **changes):
    return replace(played, plays=played.plays[:plays], **changes)


def test_even_a_small_budget_beats_strong_and_repeats_whatever_the_jobs(strong):
    match = Match(Bot("learned+search:25"), strong, games=160, seed=5)
    tally = match.play()
    assert tally.win_rate - tally.ci95 > 0.55
    one, two = (replace(match, games=6).play(jobs).points.tolist() for jobs in (1, 2))
    assert one == two


def test_of_touching_cards_it_plays_the_natural_one(expert):
    play = expert.play(position("A4.KQJ.J72.A8652", [3, 3, 4, 3], "5H 2H 8H"))
    assert (play.card, play.reason) == (card("JH"), Reason.WIN_CHEAPLY)


def test_when_no_card_can_change_the_result_it_plays_as_strong_does(strong, expert, rounds):
    """Both contracts are settled, bags are not counted, and the game is won."""
    rules, compared = Rules(goal=200, bag_penalty=0), 0
    for played in (one for one in rounds[:200] if 0 not in one.bids):
        late = rewound(played, 41, rules=rules, standing=Standing((195, -150)))
        if max(needs(late.board, side) for side in (0, 1)) <= 0:
            compared += 1
            assert expert.play(late.position()).card == strong.play(late.position()).card
    assert compared >= 5


def test_sampled_deals_agree_with_trying_every_deal(rounds):
    common = {"weighs_every_card": True}
    exact = Bot("bis+search:1000", settings=common)
    sampled = Bot("bis+search:4000", settings=common | {"lies_a_sample": 0})
    blind = Bot("bis+search:1000", settings=common | {"reads_bids": 0, "reads_cards": 0})

    def tricks(bot, played):
        return bot.play(played.position()).contest.results[0].tricks

    late = [rewound(played, 40) for played in rounds[:25]]
    errors, ignorance = (
        sum(abs(tricks(bot, played) - tricks(exact, played)) for played in late) / len(late)
        for bot in (sampled, blind)
    )
    assert errors < 0.04 < 0.12 < ignorance


def test_a_high_bid_by_partner_raises_the_tricks_that_it_expects():
    bot, expected = Bot(QUICK, settings={"weighs_every_card": True}), []
    for partners in (1, 6):
        contest = bot.play(position("K4.Q93.J72.A8652", [3, 3, partners, 3])).contest
        expected.append(contest.result_of(card("AC")).tricks)
    assert expected[1] > expected[0] + 2


def games_kept_alive(strong, lates):
    counts = Counter()
    for late in lates:
        for name, bot in {"casual": Bot("casual"), "strong": strong, "expert": Bot(QUICK)}.items():
            end = played_by([bot, strong], late)
            counts[name] += end.standing_after.winner(end.rules) != EAST_WEST
    return counts


def with_their_contract_just_made(rounds):
    for late in (rewound(one, 36) for one in rounds if 0 not in one.bids):
        if needs(late.board, EAST_WEST) == 0 and 0 < needs(late.board, NORTH_SOUTH) <= 3:
            yield late


def test_it_feeds_bags_to_opponents_who_would_otherwise_win(strong, rounds):
    standing = Standing((300, 490), bags=(0, 8))
    lates = [replace(one, standing=standing) for one in with_their_contract_just_made(rounds)]
    counts = games_kept_alive(strong, lates)
    # Both look for the saving bag, so they differ only by luck.
    assert counts["expert"] + 2 >= counts["strong"] >= counts["casual"] + 15, counts


def test_it_fails_a_contract_that_would_end_the_game_with_them_ahead(strong, rounds):
    """Making it leaves us on 500 and them on 520. Two more tricks of theirs bring ten bags."""
    lates = []
    for late in with_their_contract_just_made(rounds):
        ours, theirs = (10 * contract(late.board, side) for side in (NORTH_SOUTH, EAST_WEST))
        if needs(late.board, NORTH_SOUTH) == 3:
            lates.append(replace(late, standing=Standing((500 - ours, 520 - theirs), (0, 8))))
    counts = games_kept_alive(strong, lates)
    assert counts["expert"] >= counts["strong"] > counts["casual"], counts


def test_it_dodges_overtricks_only_where_bags_are_counted(strong, rounds):
    bot, taken = Bot(QUICK), Counter()
    for played in (one for one in rounds[:200] if 0 not in one.bids):
        board = rewound(played, 36).board
        if needs(board, NORTH_SOUTH) == 0 and needs(board, EAST_WEST) <= 0:
            for penalty in (0, 100):
                changes = {"rules": Rules(bag_penalty=penalty), "standing": Standing(bags=(8, 0))}
                end = played_by([bot, strong], rewound(played, 36, **changes))
                taken[penalty] += end.scores[NORTH_SOUTH].new_bags
    assert taken[0] > taken[100], taken


def test_the_reason_for_an_unnatural_card_is_true_of_the_search(rounds):
    bot, seen = Bot(QUICK), Counter()
    for played in (rewound(one, plays) for one in rounds[:100] for plays in range(0, 44, 5)):
        play = bot.play(played.position())
        assert play.card in each(played.legal_cards)
        if play.reason == Reason.SEARCHED and "makes its bid" in play.explanation:
            chosen, natural = play.contest.result_of(play.card), play.contest.results[0]
            assert chosen.made > natural.made
            assert f"{chosen.made:.0%}, against" in play.explanation
            assert needs(played.board, played.turn) > 0
        if play.reason == Reason.SEARCHED:
            seen[play.explanation[:12]] += 1
    assert seen["Your side ma"] >= 5
    assert len(seen) >= 3
