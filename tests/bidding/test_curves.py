import numpy as np
import pytest

from bidding.bis.success_curves import SEQUENCES, nil_probability, sequence_index
from bidding.curves.features import CONTEXTS, Context
from bidding.curves.fitting import fit
from bidding.curves.model import NilModel, shipped_model
from bidding.curves.nils import NIL_BID, predict


def nils_made_with(chance, count=30_000):
    rng, nils = np.random.default_rng(0), np.ones(count, NIL_BID)
    partners = rng.choice([2, 6], count)
    nils["sequence"] = [sequence_index([bid, 3]) for bid in partners]
    nils["nil_value"], nils["signalled"] = rng.random(count), False
    nils["made"] = rng.random(count) < chance(nils["nil_value"], partners)
    return nils


def chance_of(model, bids, value, context=CONTEXTS[0]):
    return nil_probability(model.curves(context), sequence_index(bids), value, False)


def test_there_is_a_curve_for_each_of_the_2955_sequences():
    assert [sequence_index(bids) for bids in SEQUENCES] == list(range(2955))


@pytest.mark.parametrize("context", CONTEXTS, ids=str)
@pytest.mark.parametrize("model", [None, NilModel({"value": -3.0})], ids=["shipped", "perverse"])
def test_every_curve_rises_with_the_nil_value(model, context):
    values = np.linspace(0, 1.15, 47)
    nils = np.zeros((2955, 2, len(values)), NIL_BID)
    nils["sequence"], nils["nil_value"] = np.arange(2955)[:, None, None], values
    nils["signalled"][:, 1] = True
    chances = predict(model or shipped_model(), context, nils.ravel()).reshape(nils.shape)
    assert (np.diff(chances) > 0).all()


def test_a_sequence_never_seen_is_judged_like_its_neighbours():
    rare, common = (chance_of(shipped_model(), [bid, 1], 0.5) for bid in (13, 7))
    assert common - 0.1 < rare < 1


def test_the_fit_recovers_the_true_odds():
    def truth(value, partners):
        return 1 / (1 + np.exp(-(3 * value - 2 + (partners == 6))))

    model = fit({Context(): nils_made_with(truth)})
    for partners, value in [(2, 0.2), (2, 0.8), (6, 0.5)]:
        fitted = chance_of(model, [partners, 3], value)
        assert fitted == pytest.approx(truth(value, partners), abs=0.02)


def test_weak_play_does_not_bend_the_curves_of_strong_play():
    strong, weak = nils_made_with(lambda v, _: 0.5 + v / 3), nils_made_with(lambda v, _: v / 3)
    alone, together = fit({Context(): strong}), fit({Context(): strong, Context("wrp"): weak})
    assert chance_of(together, [2, 3], 0.6) == pytest.approx(
        chance_of(alone, [2, 3], 0.6), abs=0.01
    )
    assert chance_of(together, [2, 3], 0.6, Context("wrp")) == pytest.approx(0.2, abs=0.03)
