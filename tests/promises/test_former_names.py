"""Names that only old programs use still import, warn and work."""

import inspect
import sys
from importlib import import_module
from pkgutil import resolve_name

import numpy as np
import pytest

from frontend.choosing.form import RulesForm
from gameplay.flywheel.stored_nils import read_stored_nils
from gameplay.tables import store
from gameplay.turns.round_record import BidNote
from spades.former_names import MODULES, NAMES
from spades.seats import SOUTH
from tests.support.daily import attempt, day_of
from tests.support.sites import SIMULATED, simulate
from tests.support.spades import position
from tests.support.tables import rigged_table, waiting_table


def former(path):
    with pytest.warns(DeprecationWarning, match="is kept for old programs"):
        return resolve_name(path)


def test_every_former_module_is_the_present_one_and_says_so():
    for old, new in MODULES.items():
        sys.modules.pop(old, None)
        advice = "will not change" if ".retired." in new else f"is now {new}"
        with pytest.warns(DeprecationWarning, match=f"{old} is kept .* {advice}"):
            assert import_module(old) is import_module(new)


def test_every_former_name_leads_to_the_present_one():
    for old, new in NAMES.items():
        owner, _, name = old.rpartition(".")
        is_still_imported = inspect.ismodule(home := resolve_name(owner)) and name in vars(home)
        assert (resolve_name if is_still_imported else former)(old) is resolve_name(new)


def test_the_warning_points_at_the_line_that_used_the_name():
    with pytest.warns(DeprecationWarning, match="is now gameplay.tables.moves.TableRun") as said:
        from gameplay.tables.moves import Run  # noqa: F401, PLC0415
    assert said[0].filename == __file__


@pytest.mark.django_db
def test_retired_functions_of_tables():
    listed = waiting_table(access="public")
    assert [one["id"] for one in former("gameplay.tables.lobby.public_tables")()] == [listed.pk]
    state = store.load(rigged_table(scores=(0, 100)).pk).state
    with pytest.warns(DeprecationWarning, match="TableState"):
        said = state.speaker({SOUTH}), state.is_face_down(SOUTH), state.blind_bids(SOUTH)
    assert said == (SOUTH, True, state.asking.blind_bids(SOUTH))
    assert former("gameplay.tables.state.TableState.round_for")(state, SOUTH) == state.round


@pytest.mark.django_db
def test_retired_functions_of_the_daily_deal():
    load, table_of, move_bots, commit = (
        former(f"gameplay.daily.attempts.{name}")
        for name in ("load", "table_of", "move_bots", "commit")
    )
    begun = attempt(day_of(), moves=0)
    table = load(begun.daily_id, begun.player_id)
    assert table_of(begun).snapshot.version == table.snapshot.version
    run = former("gameplay.tables.moves.Run")(table.snapshot).bid(3, BidNote())
    after = commit(table, run)
    assert commit(table, run) is None
    if after.snapshot.bot_to_move:
        after = commit(after, move_bots(after.snapshot))
    assert (after.snapshot.turn, after.snapshot.state.round.bid_of(SOUTH)) == (SOUTH, 3)


@pytest.mark.django_db
def test_retired_functions_of_the_nightly_job():
    simulate(400, stand_ins_at=())
    stored = read_stored_nils(SIMULATED, "partners")
    trained, held = former("gameplay.flywheel.stored_nils.StoredNils.split")(stored, 0)
    assert len(trained) + len(held) == len(stored)
    assert trained.games.max() < held.games.min()
    assert former("gameplay.flywheel.gate.clustered_ci95")(np.arange(len(held)) % 2.0, held) > 0
    fit = former("gameplay.flywheel.prior.fit_with_prior")
    assert fit(stored, {}).weights


def test_retired_functions_of_bots_and_the_form(expert):
    play = expert.play(position("K4.Q93.J72.A8652", [3, 3, 3, 3]))
    entry = former("gameplay.bots.search.contest.entry_of")(play.contest, play.card)
    assert play.contest.results[entry] == play.contest.result_of(play.card)
    assert former("gameplay.turns.levels.SEARCHING_LEVELS") == {"expert"}
    with pytest.warns(DeprecationWarning, match="RulesForm"):
        fields, described = RulesForm().house_rules(), RulesForm().descriptions()
    assert "boston" in [field.name for field in fields]
    assert described.keys() == {"variant", "deck", "preset"}
    assert not former("frontend.choosing.form.RulesForm.has_house_rules")(RulesForm())


@pytest.mark.long
def test_retired_functions_of_training():
    standings = former("gameplay.training.standings.standings")(20, np.random.default_rng(1))
    bids = former("gameplay.training.trial_bids.trial_bids")(20, np.random.default_rng(1))
    assert all(len(examples[0]) for examples in (standings, *bids))
