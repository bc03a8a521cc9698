"""The steps of a run. Each may be repeated, or overtaken by a later attempt, with no harm."""

from dataclasses import asdict

import numpy as np
from django.db import transaction
from django.utils import timezone

from bidding.curves.nils import NIL_BID
from bidding.models import CurveVersion, LiveCurves
from bidding.versions import model_of, read_live
from gameplay.flywheel import prior
from gameplay.flywheel.gate import Verdict, judge
from gameplay.flywheel.runs import Claim, working
from gameplay.flywheel.stored_nils import read_stored_nils
from gameplay.models import Run, Shard


def run_here(claim: Claim, jobs: int | None = None) -> None:
    """Do the whole run in this process. Celery spreads the same steps over its workers."""
    for shard in missing_shards(claim):
        play_shard(claim, shard, jobs)
    finish_if_ready(claim, jobs)


def missing_shards(claim: Claim) -> list[int]:
    played = set(Shard.objects.filter(run=claim.run).values_list("number", flat=True))
    wanted = prior.SHARDS if claim.held().filter(prior=True).exists() else 0
    return [shard for shard in range(wanted) if shard not in played]


def play_shard(claim: Claim, shard: int, jobs: int | None = 1) -> None:
    run = claim.held().first()
    if run is None or shard not in missing_shards(claim):
        return
    with working(claim):
        nils = prior.play_shard(shard, read_live(run.variant).model, run.seed, jobs, run.variant)
        with transaction.atomic():
            if claim.held().select_for_update().first():
                Shard.objects.get_or_create(
                    run=run, number=shard, defaults={"nils": nils.tobytes()}
                )


def finish_if_ready(claim: Claim, jobs: int | None = None) -> None:
    """Fit, gate and promote, if the self-play is complete and no other worker has begun to."""
    playing = claim.held().filter(status=Run.Status.SELF_PLAY)
    if not missing_shards(claim) and playing.update(status=Run.Status.FITTING):
        with working(claim):
            _conclude(claim, _candidate(Run.objects.get(pk=claim.run), jobs))


def _candidate(run: Run, jobs: int | None) -> CurveVersion:
    live = LiveCurves.get(run.variant)
    incumbent = model_of(live.number, run.variant)
    stored = read_stored_nils(run.sources, run.variant)
    training, held_out = stored.split(live.version.trained_through if live.version else 0)
    shards = {shard.number: np.frombuffer(shard.nils, NIL_BID) for shard in run.shards.all()}

    model = prior.fit_with_prior(training, shards)
    if model is None:
        verdict = Verdict("There was nothing to learn from.")
    else:
        verdict = judge(model, incumbent, held_out, run.seed, jobs, run.variant)
    return CurveVersion(
        variant=run.variant,
        weights=dict((model or incumbent).weights),
        trained_through=int(training.games.max(initial=0)),
        incumbent=live.number,
        sources=run.sources,
        stored_nils=len(stored),
        held_out_nils=len(held_out),
        selfplay_nils=sum(map(len, shards.values())),
        **asdict(verdict),
    )


@transaction.atomic
def _conclude(claim: Claim, version: CurveVersion) -> None:
    live = LiveCurves.get(version.variant, lock=True)
    if not claim.held().update(status=Run.Status.DONE, finished_at=timezone.now()):
        return
    if version.promoted and (live.pinned or live.number != version.incumbent):
        version.promoted = False
        why = "are pinned" if live.pinned else "changed meanwhile"
        version.reason += f" But the live curves {why}."
    version.save()
    Run.objects.filter(pk=claim.run).update(version=version)
    Shard.objects.filter(run=claim.run).delete()
    if version.promoted:
        live.version = version
        live.save()
