import json

import pytest

from gameplay.bots.advice import answer_line
from gameplay.coach import reviews
from gameplay.coach.moves import read_position
from gameplay.flags.weighing import weigh_flagged_move
from gameplay.models import Flag, FlaggedMove, Game, Player
from gameplay.puzzles.collection import shipped_puzzles
from gameplay.tables import store
from spades.cards import each
from spades.notation import write_card
from spades.rules import Rules
from spades.seats import NORTH, SOUTH, WEST
from tests.support.accounts import Stranger
from tests.support.daily import day_of
from tests.support.tables import ONE_ROUND, act, finish_in_process, rigged_table

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def _no_background_work(monkeypatch):
    """Another thread could not see this test's transaction."""
    monkeypatch.setattr("gameplay.work.queue.when_free", lambda work, row: None)


@pytest.fixture
def admin():
    client = Stranger()
    client.force_login(Player.objects.create_superuser("admin"))
    return client


@pytest.fixture
def table(client):
    """Its first trick has been played."""
    table = rigged_table(rules=ONE_ROUND)
    act(table, "S", "bid", bid=3)
    act(table, "S", "play", card=write_card(next(each(round_at(table).legal_cards))))
    client.force_login(table.south)
    return table


def round_at(table):
    return store.load(table.pk).state.round


def flag(client, table, move, number=1):
    return client.post(f"/table/{table.pk}/flag/", {"round": number, "move": move})


def test_a_flag_gives_nothing_away_even_to_an_admin_until_its_round_is_over(client, admin, table):
    played = round_at(table)
    for move in (write_card(played.plays[1]), "n", "N"):
        assert flag(client, table, move).json() == {"flagged": True}
    hidden = [write_card(card) for seat in (NORTH, WEST, SOUTH) for card in each(played.hand(seat))]
    refusals = {
        flag(client, table, move).text for move in [*hidden[::3], write_card(played.plays[0]), "S"]
    }
    assert refusals == {'{"error": "No bot has made that move."}'}
    assert (FlaggedMove.objects.count(), Flag.objects.count()) == (2, 2)
    assert (
        "2 more will appear once their round or day is over" in admin.get("/dashboard/flags/").text
    )
    assert admin.get("/dashboard/flags/?export=positions").text == ""
    assert "hand" not in json.dumps(json.loads(client.get("/account/download/").content)["flags"])

    finish_in_process(table)
    lines = admin.get("/dashboard/flags/?export=positions").text.splitlines()
    hands = {read_position(json.loads(line)).hand for line in lines}
    assert hands == {played.hands[WEST], played.hands[NORTH]}


@pytest.mark.parametrize(
    ("move", "number"),
    [("", 1), ("N", "x"), ("N", 0), ("N", 2), ("N", 10**30), ("\0", 1), ("NE", 1), ("K" * 99, 1)],
)
def test_what_is_no_move_is_refused(client, table, move, number):
    assert flag(client, table, move, number).status_code == 400
    assert not FlaggedMove.objects.exists()


def test_flags_are_limited_and_only_for_those_who_may_see_the_table(client, table, settings):
    settings.LIMITS = settings.LIMITS | {"flags_per_hour": 2}
    answers = [flag(client, table, seat) for seat in "WNE"]
    assert [one.status_code for one in answers] == [200, 200, 429]
    assert answers[-1].json()["error"].startswith("Too many flags. Try again in")
    assert flag(Stranger(), table, "N").status_code == 404
    assert client.get("/dashboard/flags/").status_code == 302


@pytest.mark.parametrize(
    "rules",
    [
        {"variant": "solo", "deck": "jokers"},
        {"nil_pass": 2, "first_trick_clubs": True},
        {"bids_by_side": True, "nil": False, "misdeal": True},
    ],
)
@pytest.mark.long
def test_a_move_is_flagged_from_a_review_and_weighed_under_any_rules(admin, expert, rules):
    finish_in_process(rigged_table(rules=Rules(round_limit=1, **rules)))
    game = Game.objects.get()
    played = reviews.records_of(game)[0].round
    cards = [card for card in played.plays if played.owner_of(card) == NORTH]
    for move in ("W", *(write_card(card, played.rules.pack) for card in (cards[6], cards[-1]))):
        posted = {"round": 1, "move": move}
        assert admin.post(f"/review/{reviews.key_of(game)}/flag/", posted).json()["flagged"]
        weigh_flagged_move(FlaggedMove.objects.latest("pk").pk)
    assert FlaggedMove.objects.latest("pk").kind == "forced"
    assert not FlaggedMove.objects.filter(cost=None).exists()
    assert "The only legal move" in admin.get("/dashboard/flags/").text
    for line in admin.get("/dashboard/flags/?export=positions").text.splitlines():
        assert not {"error", "warning"} & json.loads(answer_line(expert, line)).keys()


def test_the_dashboard_groups_flags_by_kind_costliest_first_and_exports_cases(admin):
    puzzles = [one for one in shipped_puzzles() if one.theme in ("cover", "set")][:5]
    moves = [(one, max(one.costs, key=one.costs.get)) for one in puzzles]
    for key, (one, move) in enumerate([*moves, (puzzles[0], puzzles[0].answers[0])]):
        fields = {"round": 1, "level": "casual", "position": one.position, "move": move}
        weigh_flagged_move(FlaggedMove.objects.create(key=key, daily=day_of(1), **fields).pk)
    *groups, sound = admin.get("/dashboard/flags/").context["groups"]
    assert (sound["name"], sound["count"]) == ("No clear cost", 1)
    assert [one["total"] for one in groups] == sorted(
        (one["total"] for one in groups), reverse=True
    )
    for group in groups:
        costs = [row["move"].cost for row in group["moves"]]
        assert costs == sorted(costs, reverse=True)
    cases = [
        json.loads(line) for line in admin.get("/dashboard/flags/?export=cases").text.splitlines()
    ]
    accepted = {json.dumps(case["position"], sort_keys=True): set(case["accept"]) for case in cases}
    assert accepted == {
        json.dumps(one.position, sort_keys=True): set(one.answers) for one in puzzles
    }
