import pytest

from gameplay.bots.bot import Bot
from tests.support.spades import position


def explained(bidder, *args):
    return Bot(f"{bidder}+srp").explain_bid(position(*args))


@pytest.mark.parametrize(
    ("hand", "takes"),
    [
        pytest.param("AKJ62.AQ.Q.K9543", 6, id="aces, kings and long spades"),
        pytest.param("Q2.K.A9876.A9876", 2, id="an unguarded queen and a bare king"),
        pytest.param("AQ.A98.A987.9876", 4, id="the queen with the ace"),
        pytest.param("2.A987.A987.A987", 2, id="a singleton spade"),
        pytest.param("432.2.A987.A9876", 3, id="three spades and a singleton"),
    ],
)
def test_ms_counts_as_the_book_does(hand, takes):
    assert explained("ms", hand).hand_takes == takes


def test_io_counts_as_the_site_does():
    assert explained("io", "AT62.AK2.K2.Q543").hand_takes == pytest.approx(2 + 0.8 + 2 + 0.5)


def test_io_bids_nil_only_opposite_four_or_more():
    hand = "932.Q432.J32.Q32"
    assert [explained("io", hand, bids).bid for bids in ([], [3, 3], [4, 3])] == [1, 1, 0]
    assert explained("io", "T32.Q432.J32.Q32", [4, 3]).bid > 0


@pytest.mark.parametrize("bidder", ["rb", "ms"])
def test_the_naive_nil_classifier_misjudges_the_papers_two_hands(bidder):
    assert explained(bidder, "..JT98765432.J32").bid > 0
    assert explained(bidder, "T85.T85.AT85.T85").bid == 0
    assert explained(bidder, "T85.T85.AT85.T85", [0, 3]).bid > 0


def test_rbs_card_values_depend_on_the_suits_length():
    short_king, long_king = "AQ4.K98.A98.9876", "AQ4.K987.A98.987"
    assert explained("rb", short_king).hand_takes > explained("rb", long_king).hand_takes > 3
