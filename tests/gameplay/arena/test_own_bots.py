import random
import threading

import pytest

from gameplay.arena.entrants import BotEntrant
from gameplay.arena.match import Match
from gameplay.bots.bot import Bot
from spades.board import BLIND_NIL
from spades.cards import HIDDEN, each
from spades.decks import DECKS
from spades.errors import IllegalMoveError
from spades.imagining import imagine_round
from spades.rules import VARIANTS, Rules, short_game
from tests.support.spades import nearest, random_steps


class Plain:
    def __init__(self):
        self.seen, self.threads = [], set()

    def bid(self, position):
        self.threads.add(threading.get_ident())
        return nearest(position.legal_bids, 5)

    def play(self, position):
        return next(each(position.legal_cards))


def logs(first, second, games=6, **options):
    return list(Match(first, second, games, seed=3, **options).digests(lambda log: log))


def totals(*sides, **options):
    tally = Match(*sides, games=20, seed=3, **options).play()
    return tally.rounds, tally.win_rate, tally.points.tolist()


def test_a_subclass_is_called_in_place_of_its_parent(strong):
    class AlwaysFour(Bot):
        def bid(self, position):
            return nearest(position.legal_bids, 4)

    for log in logs(AlwaysFour("strong"), strong):
        for row in log:
            first_to_bid = (row["board"]["dealer"] + 1) % 4
            if first_to_bid % 2 == row["first_side"] and not row["board"]["blind"][first_to_bid]:
                assert row["board"]["bids"][first_to_bid] == 4
    assert totals(AlwaysFour("strong"), strong)[1] < 0.5


@pytest.mark.parametrize("duplicate", [True, False])
def test_a_subclass_that_defers_to_its_parent_plays_the_same_games(strong, duplicate):
    class Deferring(Bot):
        def play(self, position, dice=None):
            assert len(dice.base) == 1, "the dice are part of something larger"
            assert dice.base.dtype.names == ("state",)
            return super().play(position, dice)

    name = "noisy-bis+uct2:5"
    assert not Match(Deferring(name), strong, 2).is_compiled
    assert totals(Deferring(name), strong, duplicate=duplicate) == totals(
        Bot(name), strong, duplicate=duplicate
    )


def test_any_object_may_play_from_one_thread_and_is_offered_blind_nil_unseen(strong):
    class Reckless(Plain):
        def blind_nil(self, position):
            self.seen.append(position.hand)
            return True

    mine = Reckless()
    assert any(log["board"]["blind"].any() for log in logs(mine, strong, rules=Rules()))
    assert (set(mine.seen), len(mine.threads)) == ({HIDDEN}, 1)


@pytest.mark.parametrize(
    ("method", "answer", "why"),
    [("bid", BLIND_NIL, "has seen its cards"), ("play", 0, "cannot play 2S")],
)
def test_an_illegal_move_ends_the_match_and_is_named(strong, method, answer, why):
    cheat = Plain()
    setattr(cheat, method, lambda position: answer)
    with pytest.raises(IllegalMoveError, match=why):
        totals(cheat, strong)


@pytest.mark.parametrize("variant", ["partners", "mirror", "whiz"])
def test_an_entrant_that_takes_a_whole_round_still_plays_and_learns_no_hidden_hand(strong, variant):
    class Peeking:
        def move(self, played, dice):
            if len(played.plays) < 20:
                seen.update(hand for seat, hand in enumerate(played.hands) if seat != played.turn)
            return BotEntrant(strong).move(played, dice)

    seen, rules, casual = set(), short_game(variant=variant), Bot("casual")
    dealt = {hand for log in logs(Peeking(), casual, rules=rules) for hand in log["hands"].flat}
    assert seen
    assert not seen & dealt
    assert totals(Peeking(), casual, rules=rules) == totals(strong, casual, rules=rules)


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("deck", DECKS)
def test_an_imagined_round_has_the_position_that_it_was_made_from(variant, deck):
    for seed in range(3):
        for played in list(random_steps(seed, rules=Rules(variant=variant, deck=deck)))[:-1]:
            assert (
                imagine_round(played.position(), random.Random(1)).position() == played.position()
            )
