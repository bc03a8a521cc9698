from dataclasses import replace

import pytest

from bidding.bidders import BIDDERS
from gameplay.bots.bot import Bot
from gameplay.bots.choice import EXPLANATIONS, Reason
from gameplay.bots.names import BotName, read_bot
from spades.chance import seeded
from spades.dealing import Deal, deal_unseen
from spades.errors import MalformedError
from spades.seats import SEATS
from tests.support.spades import card, position, random_steps

NAMES = [f"{bidder}+srp" for bidder in BIDDERS] + ["casual", "bis+uct13:20", "bis+search:10"]


def move(bot, played):
    if played.is_bidding:
        return played.bid(bot.bid(played.position()).call.bid).bids
    return played.play(bot.play(played.position()).card).plays


@pytest.mark.parametrize("name", NAMES)
def test_moves_are_legal_and_reshuffling_the_hidden_cards_never_changes_them(name):
    bot, deal, dice, reshuffles = Bot(name, conventions=True), Deal.new(), seeded(1), 0
    for seed in range(12):
        for played in list(random_steps(seed))[:-1]:
            deal_unseen(deal, played.position().view, dice)
            hands = tuple(int(deal.hands[seat] | played.board.played_by[seat]) for seat in SEATS)
            assert move(bot, replace(played, hands=hands)) == move(bot, played)
            reshuffles += hands != played.hands
    assert reshuffles > 500


def test_every_reason_has_words():
    assert EXPLANATIONS.keys() == set(Reason)


@pytest.mark.parametrize("name", ["casual", "bis+uct13", "bis+uct13:0.05s"])
def test_the_other_players_also_cover_partners_nil(name):
    to_cover = position("K4.Q93.J72.A8652", [3, 0, 4, 3], "5H TH 2H")
    assert Bot(name).play(to_cover).card == card("QH")


def test_uct_searches_only_the_last_tricks():
    bot = Bot("bis+uct3")
    choices = [
        played for played in list(random_steps(5))[4:-1] if played.legal_cards.bit_count() > 1
    ]
    searched = [bot.play(played.position()).reason == Reason.SEARCHED for played in choices]
    assert searched == [len(played.plays) >= 40 for played in choices]
    assert any(searched)


def test_names_are_read_loosely():
    assert read_bot(" Strong ") == read_bot("BIS + SRP") == BotName("bis", "srp")
    assert read_bot("rb+uct5:3s") == BotName("rb", "srp", uct_tricks=5, seconds=3)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("best", "no bot"),
        ("x+srp", "no bidder"),
        ("bis+uct14", "no card"),
        ("bis+uct3:0", "no card"),
        ("bis+search:0", "no card"),
    ],
)
def test_a_wrong_name_is_explained(name, cause):
    with pytest.raises(MalformedError, match=cause):
        read_bot(name)
