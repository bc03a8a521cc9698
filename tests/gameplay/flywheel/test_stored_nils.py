import numpy as np
import pytest
from scipy.special import expit

from bidding.curves.features import CONTEXTS, Context
from bidding.curves.model import shipped_model
from bidding.curves.nils import predict
from gameplay.flywheel import prior, stored_nils
from gameplay.flywheel.stored_nils import read_stored_nils
from gameplay.models import Player, StoredSeat
from spades.board import BLIND_NIL
from tests.support.sites import SIMULATED, simulate, sweep, table_game

pytestmark = pytest.mark.django_db


def test_at_tables_only_the_bots_nils_count_and_never_a_blind_one():
    table_game([sweep([0, 0, 0, BLIND_NIL])])
    stored = read_stored_nils(["table"])
    found = {context: stored.nils[mask]["made"].tolist() for context, mask in stored.contexts()}
    assert {context: made for context, made in found.items() if made} == {
        Context(): [True],
        Context(human_partner=True): [False],
    }


def test_simulated_rounds_count_only_when_asked_for_and_then_every_nil_does():
    simulate(30)
    assert len(read_stored_nils(["table"])) == 0
    assert len(read_stored_nils(SIMULATED)) == StoredSeat.objects.filter(bid=0).count() > 30


def test_one_persons_games_weigh_no_more_than_the_cap(monkeypatch):
    monkeypatch.setattr(stored_nils, "MOST_FROM_ONE_PERSON", 4)
    keen, casual = Player.new_guest(), Player.new_guest()
    for person in [keen] * 10 + [casual]:
        table_game([sweep([7, 0, 3, 3])] * 2, person)
    assert read_stored_nils(["table"]).nils["weight"] == pytest.approx([0.2] * 20 + [1] * 2)


@pytest.mark.filterwarnings("ignore:.* is kept for old programs")
def test_the_newest_whole_games_are_held_out_and_none_that_the_incumbent_saw():
    simulate(300)
    stored = read_stored_nils(SIMULATED)
    training, held_out = stored.split(seen_through=0)
    assert training.games.max() < held_out.games.min()
    assert len(training) + len(held_out) == len(stored)
    assert len(held_out) == pytest.approx(len(stored) / 5, abs=10)
    seen = held_out.games[-20]
    assert stored.split(seen)[1].games.min() > seen


def test_real_nils_soon_outweigh_the_prior_and_in_their_own_context_only():
    simulate(1)
    model, template = prior.NilModel({"base": -1.0, "value": 4.0}), read_stored_nils(SIMULATED)
    shards = {shard: prior.play_shard(shard, model, 1, None, "partners") for shard in (0, 1)}

    def chances(failures):
        rows = np.zeros(failures, template.rows.dtype)
        rows["nil"] = np.resize(shards[0], failures)
        rows["nil"]["made"] = False
        fitted = prior.fit_to(type(template)(rows), prior.prior_of(shards, "partners"))
        return [predict(fitted, context, shards[0]).mean() for context in CONTEXTS[:2]]

    rate = shards[0]["made"].mean()
    assert chances(0) == pytest.approx([rate, rate], abs=0.02)
    assert chances(3) == pytest.approx([rate - 0.15, rate], abs=0.1)
    assert chances(1000) == pytest.approx([0, rate], abs=0.03)


def test_what_a_bot_saw_beyond_its_curve_is_not_learned_twice():
    simulate(40, level="expert", stand_ins_at=())
    stored, seats = read_stored_nils(SIMULATED), StoredSeat.objects.filter(bid=0)
    assert stored.offsets.std() > 0.1
    believed = sorted(seats.values_list("nil_probability", flat=True))
    assert sorted(expit(stored.log_odds(shipped_model()))) == pytest.approx(believed, abs=0.002)
