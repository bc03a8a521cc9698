import json
from dataclasses import replace
from io import StringIO
from math import exp

import pytest
from django.core.management import call_command

from bidding.habits.model import places_of
from bidding.models import LiveCurves
from bidding.versions import read_live
from gameplay.bots.bot import Bot
from gameplay.bots.habits.cards import chance_of_persons_card
from gameplay.flywheel import stored_moves
from gameplay.flywheel.stored_moves import read_stored_moves
from gameplay.models import Player, Run, StoredRound
from gameplay.rounds.store import read_rounds
from gameplay.tables import bot_seats, changes
from gameplay.tables.moves import TableRun as Moves
from gameplay.training.habit_fitting import CARDS, HabitFitter, PersonsRound, moves_of
from spades.errors import MalformedError
from spades.seats import EAST, NORTH, SOUTH, WEST
from tests.support.sites import retrained, simulate, sweep, table_game
from tests.support.spades import position
from tests.support.tables import ONE_ROUND, finish_in_process, rigged_table

pytestmark = pytest.mark.django_db(transaction=True)


def night():
    return Run.objects.get(version=retrained()).habits


@pytest.fixture
def learned():
    """Habits of a stand-in who bids and plays unlike the bots, made live."""
    simulate(70, stand_in="ms+wrp")
    return night()


def test_habits_predict_held_out_moves_far_better_and_go_live(learned):
    assert learned.promoted, learned.reason
    assert learned.log_loss < 0.8 * learned.incumbent_log_loss
    assert read_live().habits.version == learned.pk
    again = night()
    assert (again.promoted, again.held_out_moves, again.games_needed > 10) == (False, 0, True)
    assert read_live().habits.version == learned.pk


@pytest.mark.long
def test_the_same_habits_fitted_to_less_are_not_promoted(monkeypatch):
    simulate(120, stand_in="ms+wrp")
    night()
    simulate(40, seed=1, stand_in="ms+wrp")
    monkeypatch.setattr(stored_moves, "MOST_SEATS", 200)
    assert night().reason.startswith("Log-loss is not clearly lower")


@pytest.mark.postgres
def test_habits_are_pinned_and_rolled_back_apart_from_the_curves(learned, admin_client):
    admin_client.post("/dashboard/nightly/habits/pin/", {"version": 0})
    assert (read_live().habits, LiveCurves.get().pinned) == (None, False)
    blocked = night()
    assert (blocked.promoted, read_live().habits) == (False, None)
    assert blocked.reason.endswith("But the live habits are pinned.")
    admin_client.post("/dashboard/nightly/habits/pin/", {"version": learned.pk})
    assert read_live().habits.version == learned.pk
    rejected = night()
    refusal = admin_client.post(
        "/dashboard/nightly/habits/pin/", {"version": rejected.pk}, follow=True
    )
    assert "There is no such version of the habits." in refusal.text
    admin_client.post("/dashboard/nightly/habits/unpin/")
    assert not LiveCurves.get().habits_pinned


def test_only_people_count_at_tables_and_only_the_newest_rounds_of_each(monkeypatch):
    monkeypatch.setattr(stored_moves, "MOST_ROUNDS_OF_ONE_PERSON", 3)
    keen, casual = Player.new_guest(), Player.new_guest()
    games = [table_game([sweep([7, 2, 3, 1])], person).pk for person in [casual] + [keen] * 6]
    moves = read_stored_moves(["table"], "partners")
    assert moves["game"].tolist() == [games[0], *games[-3:]]
    assert set(moves["bid"]) == {3}
    assert len(read_stored_moves(["table"], "solo")) == 0


@pytest.mark.long
def test_imported_rounds_teach_habits_only_when_asked_for(tmp_path):
    simulate(30, stand_in="ms+wrp", stand_ins_at=range(4))
    call_command("export_rounds", stdout=(exported := StringIO()))
    call_command("flush", interactive=False)
    (tmp_path / "rounds.jsonl").write_text(exported.getvalue())
    call_command("import_rounds", tmp_path / "rounds.jsonl", stdout=StringIO())

    def habits(*flags):
        call_command("retrain", "--json", "--no-prior", *flags, stdout=(out := StringIO()))
        return json.loads(out.getvalue())["habits"]

    assert (habits()["promoted"], habits()["log_loss"]["candidate"]) == (False, None)
    learned = habits("--include-imported")
    assert learned["promoted"]
    assert learned["log_loss"]["candidate"] < learned["log_loss"]["incumbent"]


@pytest.mark.long
def test_a_bot_gives_a_card_the_chance_that_the_fit_did(learned):
    habits, (_, record) = read_live().habits, next(read_rounds(StoredRound.objects.all()))
    played, expert, chance = record.round, Bot("expert", habits=read_live().habits), 1.0
    player = expert.card_player
    for turn, card in enumerate(played.plays):
        before = replace(played, plays=played.plays[:turn])
        if before.turn == SOUTH:
            chance *= chance_of_persons_card(
                player.places[1].habits, player.weights, before.position().view, card
            )
    (loss,) = HabitFitter(moves_of([PersonsRound(1, played, SOUTH, [SOUTH])], 1)).losses(
        habits, CARDS
    )
    assert chance == pytest.approx(exp(-loss), rel=0.001)


@pytest.mark.long
def test_habits_change_what_expert_expects_of_people_and_of_nobody_else(learned):
    asked = position("A4.KQJ.J72.A8652", [3, 0, 4])

    def chance(**options):
        return Bot("expert", **options).win_chance_with(asked, 4)

    habits = read_live().habits
    assert chance() == chance(habits=habits, people=()) != chance(habits=habits, people=["partner"])
    with pytest.raises(MalformedError, match="people has 'south'; use left, partner, right"):
        chance(habits=habits, people=["south"])


@pytest.mark.long
def test_at_a_table_each_expert_knows_where_the_person_sits(learned, monkeypatch):
    monkeypatch.setattr(changes, "is_quick", lambda level: False)
    cards_until, seen = bot_seats.cards_until, set()

    def watched(stops, played, bot, dice):
        cards = cards_until(stops, played, bot, dice)
        seen.update((played.owner_of(card), int(bot.bidder.habits.people)) for card in cards)
        return cards

    monkeypatch.setattr(bot_seats, "cards_until", watched)
    table = rigged_table(rules=ONE_ROUND, level="expert")
    finish_in_process(
        table, rounds=1, move_bots=lambda now: bot_seats.think(Moves(now), read_live(), 25)
    )
    assert seen == {(EAST, 1 << 1), (NORTH, 1 << 2), (WEST, 1 << 3)}
    assert places_of([SOUTH, EAST], NORTH) == ("left", "partner")
