"""What Expert learns of a player by watching, and what it does with that."""

import json
import pickle
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from bidding.tendencies import COVER_LOSS, LEAN, LOW_DUCKS, USUAL
from gameplay.arena.games import round_in
from gameplay.bots.bot import Bot
from gameplay.bots.descriptions.model import Description, describe
from gameplay.bots.descriptions.words import in_words
from gameplay.bots.search.styles import Style
from gameplay.training.stand_ins import StandIn, games_of
from gameplay.turns.adviser import Adviser
from gameplay.turns.watching import after_watching
from spades.errors import IllegalMoveError, MalformedError
from spades.formats import write_position
from spades.presets import PRESETS
from spades.round_format import write_round
from spades.rules import VARIANTS, short_game
from spades.seats import NORTH, SOUTH
from tests.support.spades import position

STRONG = StandIn("strong")
TIMID = StandIn(bidding={"lean": -1.0})
BEGINNER = StandIn(
    bidding={"boldness": 0.2},
    cards={"like_wrp": 1, "ducks_low": 1, "grabs": 1, "forgets_to_cover": 1, "plays_high": 1},
)
POSSIBLE_NIL = position("J3.T8763.943.Q52", [3, 4, 3])


@cache
def rounds_of(north, count=80, rules=PRESETS["classic"].rules):
    log = games_of([north, STRONG, STRONG, STRONG], rules, 5, range(count // 2))
    return [round_in(logged, rules) for logged in log[:count]]


def watched(rounds, seat=NORTH):
    known = describe("person")
    for played in rounds:
        known = after_watching(known, played, seat)
    return known


def value(known, tendency):
    return known.tendencies.beyond[tendency] + USUAL[tendency]


def test_a_lean_shows_within_a_game_and_sharpens():
    leans = [value(watched(rounds_of(TIMID)[:count]), LEAN) for count in (0, 4, 80)]
    assert leans[0] == 0 > -0.25 > leans[1]
    assert leans[2] == pytest.approx(-0.85, abs=0.15)


def test_it_sees_how_a_beginner_ducks_and_covers():
    known, strong = watched(rounds_of(BEGINNER, 300)), watched(rounds_of(STRONG, 300))
    assert value(known, LOW_DUCKS) > 0.8 > 0.06 > value(strong, LOW_DUCKS)
    assert value(known, COVER_LOSS) > value(strong, COVER_LOSS)


@pytest.mark.parametrize(
    ("player", "style"),
    [(STRONG, Style.SRP), (StandIn("casual"), Style.WRP), (BEGINNER, Style.HABITS)],
)
def test_a_player_like_none_of_the_bots_comes_to_be_read_by_their_own_habits(player, style):
    assert watched(rounds_of(player)[:40]).expected().styles[style] > 0.6


def test_the_words_say_what_was_seen_and_nothing_before_that():
    assert in_words(watched(rounds_of(TIMID)[:5])) == []
    assert "You bid about a trick less than the bots" in " ".join(
        in_words(watched(rounds_of(TIMID)))
    )
    said = " ".join(in_words(watched(rounds_of(BEGINNER))))
    assert "duck with a lower card" in said
    assert "a trick that your side does not need" in said


@pytest.mark.parametrize(
    "rules",
    [*(one.rules for one in PRESETS.values()), *(short_game(variant=one) for one in VARIANTS)],
    ids=[*PRESETS, *VARIANTS],
)
def test_rounds_under_any_rules_can_be_watched_and_played_on(rules):
    rounds = rounds_of(BEGINNER, 12, rules)
    known = watched(rounds)
    assert np.isfinite(known.tendencies.beyond).all()
    bot = Bot("learned+search:25").knowing(dict.fromkeys(("left", "partner", "right"), known))
    asked = replace(rounds[-1], plays=rounds[-1].plays[:17]).position()
    assert asked.legal_cards >> bot.play(asked).card & 1


def test_the_bid_of_a_side_that_passed_cards_teaches_nothing_as_its_hand_was_not_seen():
    rounds = rounds_of(BEGINNER, 60, PRESETS["nil-with-passing"].rules)
    passed = [one for one in rounds if one.passed_by_seat[SOUTH] and one.bid_of(SOUTH)]
    assert len(passed) > 5
    assert (
        watched(passed, SOUTH).watched.weights[LEAN]
        == 0
        < watched(rounds, SOUTH).watched.weights[LEAN]
    )


def test_cards_after_a_claim_teach_nothing_and_an_unfinished_round_is_refused():
    played = rounds_of(BEGINNER)[0]
    claimed = after_watching("person", played, NORTH, claimed_at=0)
    assert not claimed.watched.precisions.any()
    with pytest.raises(IllegalMoveError, match="finished round"):
        after_watching("person", replace(played, plays=played.plays[:-1]), NORTH)


def test_watching_leaves_the_description_that_it_began_with_alone():
    watched(rounds_of(TIMID))
    assert describe("person").rounds == 0


def test_a_description_is_small_and_survives_being_stored():
    known = watched(rounds_of(BEGINNER))
    read = Description.from_bytes(known.to_bytes())
    assert len(known.to_bytes()) < 12_000
    assert (read.rounds, in_words(read)) == (80, in_words(known))
    assert read.watched.habits == pytest.approx(known.watched.habits, abs=0.005)
    with pytest.raises(MalformedError):
        Description.from_bytes(known.to_bytes()[:-9])


def nil_chance(bot, **players):
    return bot.knowing(players).explain_bid(POSSIBLE_NIL).nil_probability


def test_a_nils_chance_depends_on_who_covers_it_and_who_attacks_it(expert):
    def chance(partner, opponents):
        return nil_chance(expert, left=opponents, partner=partner, right=opponents)

    assert chance("casual", "expert") < chance("expert", "expert") - 0.05
    assert chance("expert", "expert") + 0.1 < chance("expert", "casual")
    assert chance(watched(rounds_of(BEGINNER, 300)), "strong") < chance("strong", "strong") - 0.05


def test_telling_a_bot_changes_neither_it_nor_a_bot_that_does_not_use_it(expert, strong):
    before = nil_chance(expert)
    told = expert.knowing({"partner": "Casual "})
    assert nil_chance(expert) == before == expert.explain_bid(POSSIBLE_NIL).nil_probability
    assert nil_chance(told) == before  # It is told afresh.
    assert pickle.loads(pickle.dumps(told)).bid(POSSIBLE_NIL) == told.bid(POSSIBLE_NIL)
    assert nil_chance(strong, partner="casual") == nil_chance(strong)


@pytest.mark.parametrize(
    ("players", "error"),
    [
        ({"north": "casual"}, "use left, partner, right"),
        ({"left": 3}, "use casual, strong, expert, person"),
    ],
)
def test_an_unknown_place_or_player_is_refused(expert, players, error):
    with pytest.raises(MalformedError, match=error):
        expert.knowing(players)


class TestAdvise:
    ASKED = write_position(POSSIBLE_NIL)

    @pytest.fixture
    def ask(self, expert):
        adviser = Adviser(expert)
        return lambda line: json.loads(adviser.answer(json.dumps(line)))

    def test_players_are_given_by_seat_in_any_case(self, ask, expert):
        assert self.ASKED["seat"] == "S"
        told = ask(
            self.ASKED | {"Players": {"n": "Casual", "E": "expert", "S": "expert", "W": "person"}}
        )
        assert told["nil_probability"] == round(
            nil_chance(expert, partner="casual", right="expert"), 3
        )
        assert "warning" not in told

    @pytest.mark.parametrize(
        "players",
        [["casual"], {"Q": "casual"}, {"N": "wizard"}, {"N": 1}, {"N": "casual", "n": "strong"}],
    )
    def test_bad_players_are_named(self, ask, players):
        assert ask(self.ASKED | {"players": players})["error"].startswith("players: ")

    def test_watched_rounds_are_used_until_they_are_forgotten_or_a_level_is_given(self, ask):
        untold, told = ask(self.ASKED), self.ASKED | {"players": dict.fromkeys("NEW", "casual")}
        by_levels = ask(told)
        answers = [ask({"watched": write_round("", 1, one)}) for one in rounds_of(BEGINNER)[:30]]
        assert answers[-1] == {"watched": 30}
        assert ask(self.ASKED) == ask(self.ASKED | {"players": {"N": "person"}}) != untold
        assert ask(told) == by_levels
        assert (ask({"Watched": None}), ask(self.ASKED)) == ({"watched": 0}, untold)

    def test_a_bad_round_is_refused_and_loses_nothing(self, ask):
        good = write_round("", 1, rounds_of(BEGINNER)[0])
        ask({"watched": good})
        unfinished = {key: one for key, one in good.items() if key != "result"} | {
            "plays": good["plays"][:-3]
        }
        for bad in (unfinished, good | {"hands": {}}, "AS", [good], {}):
            assert ask({"watched": bad})["error"].startswith("watched: ")
        assert "a line of its own" in ask(self.ASKED | {"watched": good})["error"]
        assert ask({"watched": good | {"bag": 1}}).keys() == {"watched", "warning"}
        assert ask({"watched": good}) == {"watched": 3}


@pytest.mark.parametrize(
    ("name", "level"),
    [("bis+srp", "strong"), (" Learned+Search:25", "expert"), ("learned+quick", "expert")],
)
def test_a_level_is_known_by_the_name_that_an_export_gives_it(name, level):
    assert describe(name) is describe(level)
