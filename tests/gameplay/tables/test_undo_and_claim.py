import pytest

from gameplay.accounts.history import record_of
from gameplay.flywheel.stored_moves import read_stored_moves
from gameplay.models import Count, Game, StoredRound, StoredSeat
from gameplay.statistics.counter import bring_totals_up_to_date
from gameplay.tables import store
from gameplay.tables.refusals import RefusedError
from gameplay.tables.views import table_view
from spades.rules import Rules
from spades.seats import SOUTH
from tests.support.tables import (
    ONE_ROUND,
    act,
    finish_in_process,
    rigged_table,
    some_move,
    with_top_spades,
)

pytestmark = pytest.mark.django_db


def view_of(table):
    return table_view(store.load(table.pk), SOUTH)


def move(table, bid=3):
    chosen = some_move(view_of(table), bid)
    act(table, "S", chosen.pop("type"), **chosen)


@pytest.mark.parametrize(
    ("rules", "bid"),
    [(Rules(), 3), (Rules(nil_pass=2, first_trick_clubs=True), 0), (Rules(bids_by_side=True), 3)],
    ids=["classic", "passing", "by side"],
)
def test_undo_goes_back_through_each_real_choice_to_the_bid(rules, bid):
    table, seen = rigged_table(rules=rules, hints=True), []
    for _ in range(9):
        seen.append(view_of(table))
        move(table, bid)
    for view in reversed([one for one in seen if len(one["legal_cards"]) != 1]):
        act(table, "S", "undo")
        assert view_of(table) == view
    with pytest.raises(RefusedError, match="no move in this round"):
        act(table, "S", "undo")


def test_undo_does_not_offer_a_blind_bid_to_someone_who_has_looked():
    table = rigged_table((0, 150), rules=Rules(blind_six=True), hints=True)
    while view_of(table)["phase"] == "bidding":
        move(table)
    act(table, "S", "undo")
    assert len(view_of(table)["hand"]) == 13
    for blind in ("blind", "blind six"):
        with pytest.raises(RefusedError):
            act(table, "S", "bid", bid=blind)


def test_a_blind_bid_cannot_be_taken_back():
    table = rigged_table((0, 150), hints=True)
    act(table, "S", "bid", bid="blind")
    assert "may_undo" not in view_of(table)


@pytest.mark.parametrize("setup", [{}, {"hints": True, "seats": "SN"}], ids=["rated", "shared"])
def test_undo_is_only_for_an_unrated_game_alone(setup):
    table = rigged_table(**setup)
    move(table)
    assert "may_undo" not in view_of(table)
    with pytest.raises(RefusedError, match="unrated game alone"):
        act(table, "S", "undo")


def test_a_repeated_undo_takes_back_one_move():
    table = rigged_table(hints=True)
    move(table)
    move(table)
    version = store.version_of(table.pk)
    act(table, "S", "undo")
    with pytest.raises(RefusedError, match="moved on"):
        act(table, "S", "undo", version=version)


@pytest.mark.parametrize("undoes", [False, True])
def test_a_round_with_an_undo_teaches_nothing_and_is_in_no_win_rate(undoes):
    table = rigged_table(rules=ONE_ROUND, hints=True)
    move(table)
    if undoes:
        act(table, "S", "undo")
    finish_in_process(table)
    record, counted = record_of(table.south), int(not undoes)
    assert StoredRound.objects.get().undone == Game.objects.get().undone == undoes
    assert len(read_stored_moves(["table"], "partners")) == counted
    assert (record.finished, record.rounds) == (counted, counted)
    bring_totals_up_to_date()
    assert Count.objects.exclude(n=0).exists() == counted


def test_an_undo_takes_its_game_out_of_the_count_that_it_was_in():
    table = rigged_table(rules=Rules(floor=-1000), hints=True)
    finish_in_process(table, rounds=1)
    bring_totals_up_to_date()
    assert Count.objects.get(measure="games").n == 1
    while "may_undo" not in view_of(table):
        move(table)
    act(table, "S", "undo")
    finish_in_process(table, rounds=3)
    bring_totals_up_to_date()
    assert not Count.objects.filter(measure="games").exclude(n=0).exists()


def test_a_claim_is_refused_until_it_holds_and_then_ends_the_round():
    table = with_top_spades(rigged_table())
    move(table)
    assert "claim" not in view_of(table)  # The ace of hearts could be cut.
    with pytest.raises(RefusedError, match="more than one way"):
        act(table, "S", "claim")
    move(table)
    assert (view_of(table)["claim"], "claim" in table_view(store.load(table.pk), None)) == (
        "all",
        False,
    )
    act(table, "S", "claim")
    assert (StoredRound.objects.get().claimed_at, StoredSeat.objects.get(seat=SOUTH).tricks) == (
        4,
        13,
    )
    (moves,) = read_stored_moves(["table"], "partners")
    assert not moves["cards"]["count"].any()  # The table chose them.


def test_only_a_game_with_hints_sends_what_the_card_counter_needs():
    tables = [with_top_spades(rigged_table(hints=hints)) for hints in (True, False)]
    for table in tables * 2:
        move(table)
    with_hints, rated = map(view_of, tables)
    assert with_hints["played"][0] == "AH"
    assert with_hints["out_of"] == {"N": [], "E": ["H"], "S": [], "W": ["H"]}
    assert not rated.keys() & {"played", "out_of"}


def test_partner_and_opponents_play_at_their_own_levels():
    table = rigged_table(rules=ONE_ROUND, level="casual", partner="strong")
    finish_in_process(table)
    bots = StoredSeat.objects.order_by("seat").values_list("bot", flat=True)
    assert list(bots) == ["bis+srp", "bis+wrp", "", "bis+wrp"]
    bring_totals_up_to_date()
    assert Count.objects.first().cohort.rules.endswith("Strong partner")
