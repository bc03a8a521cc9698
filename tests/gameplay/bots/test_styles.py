from collections import Counter
from dataclasses import replace

import pytest

from gameplay.bots.bot import Bot
from gameplay.bots.choice import Reason
from gameplay.bots.search.evidence import Evidence, chance_of_cards, gather
from gameplay.bots.search.styles import Style, likeliest_style
from spades.compiled import compiled
from spades.seats import NORTH
from tests.support.spades import card, first_round, played_by, position


@compiled
def style_shown(player, evidence, board, dealt):
    gather(evidence, board)
    return likeliest_style(chance_of_cards(player, evidence.trails[NORTH], dealt, True))


@pytest.mark.parametrize(
    ("name", "style"), [("srp", Style.SRP), ("net", Style.NET), ("wrp-low", Style.BEGINNER)]
)
def test_a_seats_cards_show_its_style(expert, strong, name, style):
    bot, seen = Bot(f"bis+{name}"), Counter()
    for seed in range(40):
        played = played_by([bot, strong], first_round(seed))
        seen[
            style_shown(expert.card_player, Evidence.new(), played.board, played.hands[NORTH])
        ] += 1
    assert seen[style] >= 30, seen


def test_a_beginner_on_a_nil_ducks_with_the_lowest_card():
    at = position("K4.Q93.J72.A8652", [3, 0, 4, 3], "KH")
    assert [Bot(f"bis+{name}").play(at).card for name in ("wrp", "wrp-low")] == [
        card("QH"),
        card("3H"),
    ]


def test_quick_plays_as_net_until_the_last_five_tricks(strong):
    """`net` always trusts its partner's ducks, and `quick` does once it knows the partner."""
    net, quick = Bot("bis+net"), Bot("bis+quick").knowing({"partner": "strong"})
    searched = Counter()
    for seed in range(40):
        played = played_by([strong] * 2, first_round(seed))
        for made in range(16, 48):
            at = replace(played, plays=played.plays[:made]).position()
            play = quick.play(at)
            assert (play.card == net.play(at).card) == (play.reason != Reason.SEARCHED)
            searched[made >= 32] += play.reason == Reason.SEARCHED
    assert searched[False] == 0 < searched[True]
