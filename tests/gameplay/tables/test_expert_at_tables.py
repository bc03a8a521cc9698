import pytest

from bidding.curves.features import Context
from bidding.versions import read_live
from gameplay.bots.names import context_of
from gameplay.bots.search.settings import FULL_BUDGET
from gameplay.models import Participant, StoredSeat
from gameplay.tables import changes, store
from gameplay.tables.bot_seats import think
from gameplay.tables.moves import TableRun
from spades.cards import each
from spades.formats import write_position
from spades.notation import write_card
from spades.seats import SOUTH
from tests.gameplay.tables.test_hidden_cards import named
from tests.support.processes import fetch, wait_until
from tests.support.tables import ONE_ROUND, Socket, everyone, finish_in_process, rigged_table

SECONDS_TO_COMPILE = 180
"""A server with nothing in its cache compiles the coach for its first hint."""


def bots_stored():
    return set(
        StoredSeat.objects.filter(round__number=1, player=None).values_list("bot", flat=True)
    )


def test_on_a_quiet_server_expert_plays_on_its_full_budget(server):
    def is_quiet():
        return f"spades_expert_budget {FULL_BUDGET}.0" in fetch(f"{server.url}/metrics")

    table = rigged_table(rules=ONE_ROUND, level="expert", hints=True)
    with Socket(server, table.pk, table.south) as south:
        while not south.view["winner"]:
            wait_until(is_quiet)
            south.move()
    assert bots_stored() == {"learned+search"}
    assert Participant.objects.get().score is not None


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("when_bidding", "at_the_end", "stored"),
    [
        (FULL_BUDGET, 25, "learned+search:25"),
        (100, 0, "learned+quick"),
        (0, FULL_BUDGET, "learned+quick"),
    ],
)
def test_a_stored_round_says_the_least_that_expert_thought(
    when_bidding, at_the_end, stored, monkeypatch
):
    monkeypatch.setattr(changes, "is_quick", lambda level: False)  # However busy this process is.
    table = rigged_table(rules=ONE_ROUND, level="expert")

    def move_bots(now):
        samples = when_bidding if now.state.round.is_bidding else at_the_end
        return think(TableRun(now), read_live(), samples)

    finish_in_process(table, rounds=1, move_bots=move_bots)
    assert bots_stored() == {stored}
    assert context_of(stored, False) == Context("search")


def test_a_hint_is_legal_has_a_reason_and_names_no_hidden_card(server):
    table = rigged_table(rules=ONE_ROUND, hints=True)
    own = set(map(write_card, each(store.load(table.pk).state.round.hands[SOUTH])))
    with Socket(server, table.pk, table.south) as south:
        south.send("hint")
        hint = south.receive(SECONDS_TO_COMPILE)
        assert hint["bid"] in south.view["legal_bids"]
        assert sum(card["takes"] for card in hint["cards"].values()) == pytest.approx(
            hint["hand_takes"]
        )
        assert named(south.texts[-1]) <= own
        assert south.ask("hint") == hint
        for _ in range(6):
            south.move()
            hint = south.ask("hint")
            assert hint.keys() - {"position"} == {"type", "version", "card", "reason", "as_good"}
            seen = write_position(store.load(table.pk).state.round.position())
            assert hint.get("position", seen) == seen
            assert {hint["card"], *hint["as_good"]} <= set(south.view["legal_cards"])
        south.play_to_the_end()
    assert Participant.objects.get().rating_change is None


def test_a_slow_hint_holds_up_no_move_and_still_comes(server):
    table = rigged_table(rules=ONE_ROUND, hints=True)
    with Socket(server, table.pk, table.south) as south:
        asked_at = south.version
        with server.frozen("work"):
            for _ in range(2):
                south.send("hint", when_ready=True)
            assert south.ask("ping")["type"] == "pong"
            assert south.ask("bid", bid=3)["type"] == "update"
        hint = south.receive(SECONDS_TO_COMPILE)
        assert (hint["type"], hint["version"]) == ("hint", asked_at)
        assert south.ask("ping")["type"] == "pong"


def test_a_hint_on_blind_nil_tells_nothing_of_the_hand(server):
    table = rigged_table(scores=(0, 100), hints=True)
    with Socket(server, table.pk, table.south) as south:
        assert south.ask("hint").keys() == {"type", "version", "look", "reason"}
        assert south.ask("sync")["view"]["hand"] is None


def test_there_is_no_hint_in_a_rated_game(server):
    table = rigged_table()
    with Socket(server, table.pk, table.south) as south:
        assert south.ask("hint")["message"] == "this game is rated, so it has no hints"


def test_nobody_gets_a_hint_on_anothers_turn_or_without_end(server):
    table = rigged_table(seats="SW", hints=True)
    with everyone(server, table) as seated:
        assert seated["W"].ask("hint")["code"] == "out_of_turn"
        answers = [seated["S"].ask("hint").get("code") for _ in range(40)]
        assert (answers[0], "limit" in answers) == (None, True)
