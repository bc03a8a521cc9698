from io import StringIO

import numpy as np
import pytest
from django.core.management import CommandError, call_command

from gameplay.arena.match import Match
from gameplay.bots.bot import Bot
from gameplay.bots.net.network import (
    NET,
    NET_FILE,
    CardUnits,
    SceneUnits,
    see_card,
    see_scene,
    see_suit,
    shipped_net,
)
from gameplay.training.card_learner import LEAST_WEIGHT, TEMPERATURE, add_gradients
from gameplay.training.card_lessons import Example, card_examples
from gameplay.training.card_school import Course, School
from spades.compiler.addresses import floats_at, new_address, record_at

pytestmark = pytest.mark.long


def fit(folder, *options):
    said = StringIO()
    small = ["--lessons=4", "--examples=2000", "--checkpoint", folder / "kept.npz"]
    call_command("fit_net", *small, "--out", folder, *options, stdout=said)
    with np.load(folder / NET_FILE.name) as stored:
        return dict(stored), said.getvalue()


def values_of(address, example):
    net, units = record_at(NET, address), SceneUnits.new()
    see_scene(net, example.scene, units)
    values = []
    for entry in range(example.count):
        see_suit(net, units, example.suits[entry])
        values.append(see_card(net, units, example.cards[entry], CardUnits.new()))
    return np.array(values)


def test_the_gradient_of_every_layer_is_that_of_the_loss():
    address, gradient = new_address(NET), new_address(NET)
    floats_at(address)[:] = floats_at(shipped_net())
    examples = card_examples(6, address, [1], pupil_is_srp=False)
    add_gradients(address, gradient, examples, np.arange(6))
    rows = [examples.view(Example.dtype)[row] for row in range(6)]
    odds = [np.exp(values_of(address, row) / TEMPERATURE) for row in rows]
    weights = [one / one.sum() + LEAST_WEIGHT for one in odds]

    def loss():
        errors = [values_of(address, row) - row.worths[: row.count] for row in rows]
        pairs = zip(errors, weights, strict=True)
        return sum(w @ (e - np.average(e, weights=w)) ** 2 / 2 for e, w in pairs)

    net, slopes = record_at(NET, address), record_at(NET, gradient)
    for name in net.dtype.names:
        size, was = np.linalg.norm(slopes[name]), net[name].copy()
        losses = []
        for step in (1e-4, -1e-4):
            net[name] = was + step * slopes[name] / size
            losses.append(loss())
        net[name] = was
        assert (losses[0] - losses[1]) / 2e-4 == pytest.approx(size, rel=0.05), name


def test_a_seed_gives_the_same_weights_whatever_the_jobs(tmp_path):
    (one, _), (two, _) = (fit(tmp_path / jobs, "--jobs", jobs) for jobs in "12")
    other, _ = fit(tmp_path / "other", "--seed=1")
    assert all(np.array_equal(one[name], two[name]) for name in one)
    assert not np.array_equal(one["card"], other["card"])
    assert not (tmp_path / "1" / "kept.npz").exists()


def test_from_random_weights_it_soon_learns_to_beat_the_weak_player():
    school = School(Course(lessons=10, srp_lessons=10, examples=50_000, rate=2e-3, seed=1))
    pupil, rates = Bot("bis+net"), []
    pupil.card_player.net = school.learner.average
    for lessons in ((), school.teach()):
        list(lessons)
        rates.append(Match(pupil, Bot("casual"), 2000, seed=2).play().win_rate)
    assert rates[0] < 0.45 < 0.55 < rates[1]


def test_a_stopped_run_goes_on_from_its_checkpoint(tmp_path):
    school = School(Course(lessons=4, srp_lessons=1, examples=2000, rate=2e-3, seed=3000))
    for lesson in school.teach():
        school.save(tmp_path / "kept.npz")
        if lesson == 2:
            break
    resumed = School(school.course)
    resumed.resume(tmp_path / "kept.npz")
    assert np.array_equal(floats_at(resumed.learner.net), floats_at(school.learner.net))
    with pytest.raises(CommandError, match="other options"):
        fit(tmp_path, "--seed=5")
    assert "Going on from lesson 2" in fit(tmp_path)[1]


def test_it_goes_on_from_given_weights_and_names_both_runs(tmp_path):
    stored, _ = fit(tmp_path, "--start", NET_FILE, "--rate=1e-5")
    with np.load(NET_FILE) as shipped:
        assert stored["card"] == pytest.approx(shipped["card"], abs=0.01)
        assert str(stored["made_by"]).splitlines()[:-1] == str(shipped["made_by"]).splitlines()


@pytest.mark.parametrize("option", ["--start", "--checkpoint"])
def test_a_file_of_the_wrong_kind_is_refused_by_name(tmp_path, option):
    (tmp_path / "notes.txt").write_text("not weights")
    with pytest.raises(CommandError, match=r"cannot read .*notes\.txt"):
        fit(tmp_path, option, tmp_path / "notes.txt")
    assert (tmp_path / "notes.txt").read_text() == "not weights"


def test_going_on_with_few_examples_it_does_not_unlearn():
    school = School(Course(lessons=20, srp_lessons=0, examples=5000, rate=5e-4, seed=1), NET_FILE)
    list(school.teach())
    pupil = Bot("bis+net")
    pupil.card_player.net = school.learner.average
    assert Match(pupil, Bot("bis+net"), 4000, seed=2).play().win_rate > 0.47


@pytest.mark.parametrize("rate", ["0", "1.5", "fast", "nan"])
def test_a_rate_that_is_no_fraction_is_refused(tmp_path, rate):
    with pytest.raises(CommandError, match="between 0 and 1"):
        fit(tmp_path, "--rate", rate)
