import json
from dataclasses import replace
from urllib.parse import parse_qsl, urlencode, urlsplit

import pytest

from bidding.curves.model import shipped_model
from frontend.analysis.links import query_of, read_position, read_study
from frontend.analysis.study import Study
from gameplay.arena.match import Match
from gameplay.bots.bot import Bot
from gameplay.coach.guessing import guessed_round
from gameplay.coach.moves import before_move, moves_in
from gameplay.tables import store
from spades.formats import write_position
from spades.notation import write_hand
from spades.presets import PRESETS
from spades.rules import Rules
from spades.seats import SOUTH
from spades.standing import Standing
from tests.support.accounts import Stranger
from tests.support.spades import position, random_round
from tests.support.tables import rigged_table

pytestmark = pytest.mark.django_db

HAND = "K4.Q93.J72.A8652"
TYPED = {"south": HAND, "dealer": "N", "bids": "3 3 4 3", "plays": "5H"}
RULES = [
    *(preset.rules for preset in PRESETS.values()),
    Rules(variant="solo"),
    Rules(variant="whiz", deck="jokers"),
    Rules(nil_pass=2, sets_to_lose=2),
]


def opened(fields, client=None):
    """The query of the board that the form leads to."""
    response = (client or Stranger()).post("/analysis/", fields)
    assert response.status_code == 302, response.context["form"].errors
    return urlsplit(response.url).query


def board(query, client=None, **more):
    return (client or Stranger()).get(f"/analysis/position/?{query}&{urlencode(more)}").json()


def later_round(rules, seed):
    standing = Standing.opening(rules)
    scores = tuple(range(-20, 60, 20))[: rules.sides]
    return random_round(
        seed, rules=rules, standing=replace(standing, scores=scores, rounds_played=2)
    )


def test_one_hand_gives_every_cards_chance_and_who_holds_the_rest():
    shown = board(opened(TYPED))
    assert (shown["turn"], shown["guessed"]) == ("S", ["N", "E", "W"])
    assert set(shown["chances"]) == {"QH", "9H", "3H"} == set(shown["moves"])
    assert len(shown["holders"]) == 38
    assert all(sum(one.values()) == pytest.approx(1, abs=0.01) for one in shown["holders"].values())


def test_a_high_bid_makes_high_cards_likelier_before_any_is_played():
    shown = board(opened({"south": HAND, "dealer": "S", "bids": "7, NIL,2"}))
    assert len(shown["chances"]) == 14
    assert shown["holders"]["AS"]["W"] > 0.5 > 0.1 > shown["holders"]["AS"]["N"]


def test_the_figures_do_not_depend_on_the_hidden_hands():
    guessed = dict(parse_qsl(query := opened(TYPED)))
    swapped = guessed | {"north": guessed["west"], "west": guessed["north"]}
    assert board(query)["chances"] == board(urlencode(swapped))["chances"]


def test_a_line_is_tried_stepped_back_over_and_replaced():
    start = board(opened(TYPED))
    tried = board(start["query"], move="q♥")
    assert (tried["turn"], tried["round"]["plays"]) == ("W", "5H QH")
    further = board(tried["query"], move=tried["best"])
    back = board(further["query"], at=start["at"])
    assert (back["chances"], back["round"]) == (start["chances"], further["round"])
    assert board(back["query"], move="QH")["round"] == further["round"]
    assert board(back["query"], move="3H")["round"]["plays"] == "5H 3H"


def test_a_seat_plays_on_against_bots_to_the_rounds_end_with_no_coach():
    shown = board(opened({"south": HAND, "dealer": "E", "nil_pass": "2"}), play="S")
    while "points" not in shown:
        assert shown["turn"] == "S"
        assert not shown.keys() & {"chances", "best", "holders"}
        move = shown["moves"][0] if shown["moves"] else "KS AC"
        shown = board(shown["query"], move=move, play="S")
    assert len(shown["round"]["takers"]) == 13
    assert len(shown["round"]["passes"]) >= 2


@pytest.mark.parametrize("rules", RULES, ids=Rules.in_brief)
def test_any_position_has_a_link_and_a_guess_that_fits_it(rules):
    played = later_round(rules, seed=3)
    for at in (0, 3, 4, 5, 30, len(moves_in(played)) - 1):
        study = Study(played, at)
        query = dict(parse_qsl(query_of(study)))
        assert read_study(query, read_position(query)) == study
        seen = before_move(played, at)[0].position()
        assert guessed_round(seen, shipped_model(rules.variant)).position() == seen


def test_a_new_deal_has_the_chosen_rules_and_a_change_keeps_a_guess_a_guess():
    assert board(opened({"deal": "", "deck": "jokers"}))["round"]["rules"]["deck"] == "jokers"
    query = opened(TYPED)
    assert opened({"paste": f"https://example.org/analysis/?{query}"}).startswith(query[:60])
    fields = Stranger().get(f"/analysis/?{query}&edit").context["form"].initial
    assert (fields["south"], fields["north"]) == (HAND, "")
    later = board(query, move="3H")["query"]
    fields = Stranger().get(f"/analysis/?{later}&edit").context["form"].initial
    assert board(opened(fields))["guessed"] == ["N", "E", "W"]


def test_a_pasted_position_and_a_lost_game_open_on_the_board():
    at = position(HAND, [3, 3, 4, 3], "5H", deck="standard", goal=300)
    query = opened({"paste": f"  {json.dumps(write_position(at), indent=1)}\r\n"})
    assert board(query)["round"]["rules"]["goal"] == 300
    lost = Match(Bot("casual"), Bot("strong"), 6, keeps_games=True).play().lost[0]
    page = Stranger().get(lost.links("")[0], follow=True)
    assert read_position(dict(parse_qsl(page.context["query"]))) == lost.rounds[0]


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"south": "AK"}, "South&#x27;s hand"),
        ({"west": HAND}, "the hand of the seat in turn alone"),
        ({"dealer": "S"}, "turn"),
        ({"bids": "3 3 many"}, "is not a bid"),
        ({"scores": "1 2 3"}, "a number for each of NS, EW"),
        ({"plays": "<b>"}, "&lt;"),
        ({"paste": "{"}, "JSON"),
        ({"paste": HAND}, "a hand goes in"),
        ({"scores": "600 20"}, "already over"),
        ({"plays": "2H " * 2000}, "at most"),
    ],
)
def test_a_bad_position_is_refused_with_its_cause_and_the_form_is_kept(fields, cause):
    typed = TYPED | fields
    for response in (Stranger().post("/analysis/", typed), Stranger().get("/analysis/", typed)):
        assert response.status_code == 400
        assert cause in response.text
        assert response.context["form"]["south"].value() == typed["south"]


@pytest.mark.parametrize("more", [{"move": "AS"}, {"at": "99"}, {"at": "x"}, {"play": "Q"}])
def test_a_bad_request_of_the_script_gets_a_sentence(more):
    assert board(opened(TYPED), **more)["error"].endswith(".")


@pytest.mark.parametrize("hints", [False, True])
def test_a_hand_that_one_is_playing_without_hints_is_refused(hints):
    table, client = rigged_table(hints=hints), Stranger()
    client.force_login(table.south)
    spades, hearts, *others = write_hand(store.load(table.pk).state.round.hands[SOUTH]).split(".")
    for hand in (".".join([spades, hearts, *others]), ".".join([spades, *others, hearts])):
        query = urlencode({"south": hand, "dealer": "E"})
        paths = f"/analysis/?{query}", f"/analysis/position/?{query}", f"/adviser/?hand={hand}"
        for path in paths:
            assert ("playing this hand" in client.get(path).text) != hints
            assert Stranger().get(path).status_code in (200, 302)


def test_show_me_plays_both_cards_out_on_one_guess():
    query = {"paste": json.dumps(write_position(position(HAND, [3, 3, 4, 3], "AH"))), "other": "QH"}
    shown = Stranger().get("/analysis/lines/", query).json()
    assert shown["round"]["hands"]["S"] == HAND
    assert [line["plays"][:5] for line in shown["lines"]] == ["AH 3H", "AH QH"]
    assert "Keep the Q♥" in shown["reason"]
    refused = Stranger().get("/analysis/lines/", query | {"other": "KS"})
    assert refused.json() == {"error": "The K♠ cannot be played here."}
