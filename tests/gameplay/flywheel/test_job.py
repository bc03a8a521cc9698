import json
from io import StringIO

import pytest
from django.core.management import call_command

from bidding import versions
from bidding.curves.features import Context
from bidding.models import CurveVersion, LiveCurves
from bidding.versions import model_of, read_live
from gameplay.arena.match import Match
from gameplay.bots.bot import Bot
from gameplay.flywheel import job
from gameplay.models import Game, Shard
from spades.seats import NORTH, SOUTH
from tests.support.sites import GLOOMY, claimed, make_live, retrained, simulate

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def wrong():
    version = make_live(GLOOMY)
    simulate(700, stand_ins_at=())
    return version


def test_stored_rounds_correct_wrong_curves_and_the_bots_win_more(wrong):
    version = retrained()
    assert (version.promoted, version.incumbent, version.selfplay_nils) == (True, wrong.pk, 0)
    assert read_live().model.weights == version.weights
    bots = [Bot("strong", model=model_of(one.pk)) for one in (version, wrong)]
    tally = Match(*bots, games=4000, seed=12).play()
    assert tally.win_rate - tally.ci95 > 0.5


@pytest.mark.long
def test_what_is_promoted_has_learned_from_every_game_and_is_next_judged_on_later_ones(wrong):
    as_before = read_live()  # The estimate takes nils to go on being as common as they were.
    first = retrained()
    assert first.trained_through == Game.objects.filter(rounds__seats__bid=0).latest("pk").pk
    assert first.bids_changed > 0.03
    assert first.points_gained > 1
    again = retrained()
    assert (again.promoted, again.held_out_nils) == (False, 0)
    simulate(again.games_needed, seed=1, live=as_before, stand_ins_at=())
    assert retrained().held_out_nils == pytest.approx(100, abs=20)


def test_without_stored_rounds_nothing_moves():
    wrong = make_live(GLOOMY)
    assert retrained().reason == "There was nothing to learn from."
    assert LiveCurves.get().version == wrong


@pytest.mark.long
def test_against_opponents_who_never_attack_the_curves_rise_soon():
    simulate(300, stand_in="rb+wrp", stand_ins_at=(NORTH, SOUTH))
    version = retrained(prior=True)
    assert version.promoted
    before, after = (model_of(number).curves(Context()) for number in (0, version.pk))
    assert after.by_sequence[0] + after.by_nil_value[0, 55] > 0.3 + (
        before.by_sequence[0] + before.by_nil_value[0, 55]
    )
    assert not Shard.objects.exists()


@pytest.mark.long
def test_pinned_curves_stay_until_unpinned(wrong):
    versions.pin(wrong.pk)
    blocked = retrained()
    assert (blocked.promoted, LiveCurves.get().version) == (False, wrong)
    assert blocked.reason.endswith("But the live curves are pinned.")
    versions.unpin()
    assert retrained().promoted


def test_a_run_that_lost_its_claim_while_fitting_stores_nothing(wrong, monkeypatch):
    claim, judge = claimed(), job.judge

    def overtaken(*arguments):
        claim.held().update(attempt=2)
        return judge(*arguments)

    monkeypatch.setattr(job, "judge", overtaken)
    job.run_here(claim)
    assert list(CurveVersion.objects.all()) == [wrong] == [LiveCurves.get().version]


@pytest.mark.long
def test_one_variants_rounds_never_train_another():
    wrong = {variant: make_live(GLOOMY, variant=variant) for variant in ("partners", "whiz")}
    simulate(700, stand_ins_at=(), variant="whiz")
    out = StringIO()
    call_command("retrain", "--json", "--include-simulated", "--no-prior", "--seed=1", stdout=out)
    partners = json.loads(out.getvalue())
    (whiz,) = partners["others"]
    assert (partners["variant"], partners["stored_nils"]) == ("partners", 0)
    assert (whiz["variant"], whiz["promoted"], whiz["incumbent"]) == (
        "whiz",
        True,
        wrong["whiz"].pk,
    )
    live = {variant: read_live(variant).model.version for variant in ("partners", "whiz", "solo")}
    assert live == {"partners": wrong["partners"].pk, "whiz": whiz["version"], "solo": 0}


def test_the_command_reports_in_json_and_ignores_simulated_rounds_unless_asked(wrong):
    def retrain(*flags):
        out = StringIO()
        call_command("retrain", "--json", "--seed=1", *flags, stdout=out)
        return json.loads(out.getvalue())

    kept, promoted = retrain(), retrain("--include-simulated", "--no-prior")
    assert (kept["promoted"], kept["stored_nils"]) == (False, 0)
    assert kept["selfplay_nils"] > 50_000
    assert "Only 0 held-out nils" in kept["reason"]
    assert promoted["promoted"]
    assert promoted["log_loss"]["candidate"] < promoted["log_loss"]["incumbent"]
