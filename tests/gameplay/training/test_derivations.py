import json
from io import StringIO

import numpy as np
import pytest
from django.core.management import call_command

from bidding.curves.features import Context
from bidding.curves.model import load_model, shipped_model
from bidding.curves.nils import predict
from bidding.expert.network import address_of_network
from bidding.expert.win_chance import win_chance
from bidding.rivals.rb import shipped_card_values
from bidding.tendencies import SPREADS
from gameplay.bots.bot import Bot
from gameplay.bots.descriptions.model import describe
from gameplay.training.levels import fit_descriptions
from gameplay.training.selfplay import selfplay_nils
from gameplay.training.tuner import Tuner
from spades.board import Board
from spades.compiled import copy_of
from spades.rules import Rules, pack_rules


@pytest.fixture(scope="module")
def nils():
    return selfplay_nils("srp", shipped_model(), games=20_000, seed=77)


def test_noisy_self_play_reaches_nils_that_bis_never_bids(nils):
    assert np.histogram(nils["nil_value"], bins=np.linspace(0, 1, 11))[0].min() > 300


def test_the_shipped_curves_are_calibrated_on_fresh_self_play(nils):
    chances = predict(shipped_model(), Context(), nils)
    for low in np.arange(0, 1, 0.2):
        near = (low <= chances) & (chances < low + 0.2)
        assert nils["made"][near].mean() == pytest.approx(chances[near].mean(), abs=0.04)


def test_the_curves_are_rebuilt_alike_from_a_seed(tmp_path, nils):
    for jobs in "12":
        options = ["--games=8000", "--generations=2", "--jobs", jobs, "--out", tmp_path / jobs]
        call_command("fit_curves", *options, stdout=StringIO())
    assert (tmp_path / "1/curves_partners.json").read_text() == (
        tmp_path / "2/curves_partners.json"
    ).read_text()
    rebuilt, shipped = load_model(tmp_path / "1/curves_partners.json"), shipped_model()
    assert abs(predict(rebuilt, Context(), nils) - predict(shipped, Context(), nils)).mean() < 0.03


def test_rbs_card_values_are_rebuilt(tmp_path):
    call_command("fit_rb", "--games=20000", "--out", tmp_path, stdout=StringIO())
    rebuilt = np.array(json.loads((tmp_path / "rb_card_values.json").read_text()))
    assert rebuilt[:, 2:5] == pytest.approx(np.array(shipped_card_values())[:, 2:5], abs=0.08)


def test_the_tuner_mends_a_number_that_is_far_off():
    tuner = Tuner(games=4000, seed=1)
    tuner.numbers["correction_base"] = -2.0
    assert list(tuner.sweep(["correction_base"]))
    assert -1 < tuner.numbers["correction_base"] < 0.2


@pytest.mark.long
def test_experts_networks_are_rebuilt_alike_from_a_seed(tmp_path):
    for copy in "ab":
        call_command("fit_expert", "--rounds=20000", "--out", tmp_path / copy, stdout=StringIO())
    for name in ("win_chance.npz", "next_bid.npz", "tricks.npz"):
        with np.load(tmp_path / "a" / name) as one, np.load(tmp_path / "b" / name) as two:
            assert np.array_equal(one["layer_0"], two["layer_0"])
    rebuilt = copy_of(Bot("expert").packed(Rules()).bidder)
    rebuilt["win_chance"] = address_of_network(tmp_path / "a/win_chance.npz")
    board = Board.new(rules=pack_rules(Rules()))
    assert win_chance(rebuilt, board, (400, 100) * 2, (0,) * 4, 0) > 0.7


@pytest.mark.long
def test_the_levels_descriptions_are_rebuilt():
    for name, rebuilt in fit_descriptions(games=40, seed=1).items():
        shipped = describe(name)
        assert rebuilt.expected().styles.argmax() == shipped.expected().styles.argmax()
        differences = (rebuilt.tendencies.beyond - shipped.tendencies.beyond) / SPREADS
        assert abs(differences).max() < 0.8
