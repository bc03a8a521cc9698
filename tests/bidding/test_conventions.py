import pytest

from gameplay.bots.bot import Bot
from tests.support.spades import position

COVERING_FOUR = "A84.A95.A972.K63"
UNCOVERING_FIVE = "AK4.AK5.A972.863"
FAR_BEHIND = {"scores": (0, 150)}


@pytest.fixture(scope="module")
def paired():
    return Bot("strong", conventions=True)


def bid(bot, *args, **kwargs):
    return bot.explain_bid(position(*args, **kwargs)).bid


def test_the_first_partner_bids_five_only_with_a_covering_hand(paired, strong):
    assert (bid(strong, COVERING_FOUR), bid(paired, COVERING_FOUR)) == (4, 5)
    assert (bid(strong, UNCOVERING_FIVE), bid(paired, UNCOVERING_FIVE)) == (5, 4)


def test_the_second_partner_bids_naturally(paired):
    assert bid(paired, UNCOVERING_FIVE, [2, 2]) == 5


def test_big_five_lowers_the_threshold_but_a_persons_five_does_not(paired):
    after_five = position("K4.Q963.T52.K874", [5, 3])
    with_person = Bot("strong", conventions=True, human_partner=True)
    assert paired.bid(after_five).estimate.signalled
    assert paired.explain_bid(after_five).nil_threshold < 25
    assert not with_person.bid(after_five).estimate.signalled
    assert with_person.explain_bid(after_five).nil_threshold == 25
    assert bid(with_person, COVERING_FOUR) == 4


def test_far_behind_big_six_replaces_big_five(paired):
    assert bid(paired, COVERING_FOUR, **FAR_BEHIND) == 6
    assert bid(paired, UNCOVERING_FIVE, **FAR_BEHIND) == 5


def test_only_a_bis_partners_six_is_answered_blind(paired, strong):
    assert paired.blind_nil(position(bids=[6, 3], **FAR_BEHIND))
    assert not paired.blind_nil(position(bids=[6, 3]))
    assert not strong.blind_nil(position(bids=[6, 3], **FAR_BEHIND))
