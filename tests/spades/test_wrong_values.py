"""The Python interface refuses what it cannot use, before compiled code sees it."""

import copy
import random
from contextlib import suppress
from dataclasses import fields, replace

import numpy as np
import pytest

from gameplay.arena.match import Match
from gameplay.bots.bot import Bot
from spades import notation
from spades.cards import each
from spades.decks import DECKS
from spades.errors import IllegalMoveError, MalformedError, SpadesError
from spades.phases import Phase
from spades.round import Round
from spades.rules import VARIANTS, Rules
from spades.standing import Standing
from tests.support.spades import random_steps

ODD_VALUES = [
    *range(-2, 70),
    *(92, 2**31, 2**62, 2**63, -(2**63), 2**64, 10**5000),
    *(3.0, 3.7, float("nan"), float("inf"), np.int8(2), np.uint64(3), np.float32(1.5), 1j),
    *(True, None, "", "3", "AS", b"AS", object(), Rules(variant="solo"), Standing((0,), (0,))),
    *((), [], (1,), (0, 0), (3, 3, 3, 3), (3,) * 5, (14,) * 4, (-1, 0), (0, 0, 0), {1}, {0: 1}),
    *((None, None), (2**62,) * 4, np.arange(2), np.zeros((2, 2)), (10**9, -(10**9))),
]
FIRST = Round.deal(seed=1)
BID = FIRST.bid(3).bid(3).bid(3).bid(3)


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: BID.bid(3), IllegalMoveError, "the bidding is over"),
        (lambda: FIRST.bid(3.7), MalformedError, "not 3.7"),
        (lambda: FIRST.bid(True), MalformedError, "not True"),
        (lambda: replace(FIRST, dealer=7), MalformedError, "the dealer"),
        (lambda: BID.play(92), MalformedError, "not 92"),
        (lambda: BID.play(13), MalformedError, "standard deck has no card number 13"),
        (lambda: BID.play("AS"), MalformedError, "read_card"),
        (lambda: FIRST.hand(-1), MalformedError, "a seat"),
        (lambda: Standing(bags=(10, 0)), MalformedError, "bags"),
        (lambda: replace(FIRST.position(), hand=7), MalformedError, "13 cards dealt, not 3"),
        (lambda: Bot("strong").bid(BID.position()), IllegalMoveError, "the bidding is over"),
        (lambda: Bot("strong").play(FIRST.position()), IllegalMoveError, "before all four"),
        (lambda: Bot("strong").bid(FIRST.position(blind=True)), MalformedError, "hand is needed"),
        (lambda: Bot("strong").bid(FIRST), MalformedError, "should be a Position"),
        (lambda: Bot("strong").win_chance_with(FIRST.position(), 3), MalformedError, "forecast"),
        (lambda: Bot("strong", weights={"luck": 1}), MalformedError, "weights has no 'luck'"),
        (lambda: Match("strong", Bot("strong"), 2), MalformedError, "a side is a Bot"),
        (lambda: Match(Bot("strong"), Bot("strong"), -2), MalformedError, "games"),
    ],
)
def test_a_wrong_value_gets_a_typed_error_that_names_it(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


def test_numpys_numbers_and_lists_are_as_good_as_pythons():
    loose = replace(FIRST, dealer=np.int64(3), hands=list(FIRST.hands), bids=np.array([3, 3, 3]))
    assert loose.bid(3.0) == BID
    assert hash(loose.bid(3.0)) == hash(BID)


def is_sound(played):
    """By the rules as written, with no help from the engine."""
    dealt = [card for hand in played.hands for card in each(hand)]
    return (
        all(type(value) is int for value in (played.dealer, *played.bids, *played.plays))
        and played.dealer in range(4)
        and sorted(dealt) == sorted(played.rules.pack.faces)
        and len(played.bids) <= 4
        and set(played.bids) <= set(range(15))
        and len(set(played.plays) & set(dealt)) == len(played.plays)
        and (len(played.bids) == 4 or not played.plays)
    )


def calls_on(played, bot, chance):
    def with_any_field(value, new):
        return replace(value, **{chance.choice(fields(value)).name: new})

    def asked(position):
        return chance.choice([bot.bid, bot.play, bot.blind_nil, bot.explain_bid])(position)

    return [
        *(played.bid, played.play, played.move, played.next_round, played.hand, played.bid_of),
        *(played.tricks_of, played.trick, played.owner_of, played.is_offered_blind_nil),
        *(notation.write_card, notation.write_hand, notation.read_card, notation.read_hand),
        *(notation.read_cards, notation.read_seat, played.standing.winner, Round.deal, asked),
        lambda odd: with_any_field(played, odd),
        lambda odd: replace(played, standing=with_any_field(played.standing, odd)),
        lambda odd: asked(with_any_field(played.position(), odd)),
        lambda odd: asked(
            replace(played.position(), standing=with_any_field(played.standing, odd))
        ),
        lambda odd: bot.win_chance_with(played.position(), odd),
        lambda odd: bot.play(played.position(), odd),
    ]


@pytest.mark.parametrize("seed", range(15))
def test_a_random_call_gives_a_sound_result_or_a_typed_error_and_changes_nothing(seed):
    chance, bot = random.Random(seed), Bot("learned+search:2")
    rules = Rules(variant=VARIANTS[seed % 5], deck=list(DECKS)[seed % 3])
    steps, rounds_returned = list(random_steps(seed, rules=rules)), 0
    for played in [*steps[:5] * 4, *steps[5::4], steps[-1]]:
        before = copy.copy(played), played.board.tobytes()
        for call in calls_on(played, bot, chance) * 4:
            with suppress(SpadesError):
                if isinstance(result := call(chance.choice(ODD_VALUES)), Round):
                    assert is_sound(result)
                    rounds_returned += 1
        assert (played, played.board.tobytes()) == before
    assert rounds_returned > 20


def test_a_position_agrees_with_its_round_at_every_step():
    steps = list(random_steps(3, rules=Rules(deck="jokers-deuces")))
    assert [one.phase for one in steps] == [Phase.BIDDING] * 4 + [Phase.PLAYING] * 52 + [Phase.OVER]
    for played in steps[:-1]:
        seen = played.position()
        assert (seen.phase, seen.held) == (played.phase, played.hand(played.turn))
        assert (seen.legal_bids, seen.legal_cards) == (played.legal_bids, played.legal_cards)
        assert seen.current_trick == played.trick(len(played.plays) // 4)
        for seat in range(4):
            assert seen.bid_of(seat) == played.bid_of(seat)
            assert seen.tricks_of(seat) == played.tricks_of(seat)
