"""The steps of a run. Each may be repeated, or overtaken by a later attempt, with no harm."""

import logging
from dataclasses import asdict
from math import ceil
from statistics import mode

import numpy as np
from django.db import transaction
from django.utils import timezone

from bidding.curves.nils import NIL_BID
from bidding.models import CurveVersion, HabitVersion, LiveCurves, Version
from bidding.versions import model_of, read_live
from gameplay.bots.names import LEVELS
from gameplay.flywheel import prior
from gameplay.flywheel.effect import effect_of
from gameplay.flywheel.gate import Verdict, judge
from gameplay.flywheel.guard import Guard
from gameplay.flywheel.held_out import games_to_hold_out, spans
from gameplay.flywheel.new_habits import candidate_habits
from gameplay.flywheel.report import report_of
from gameplay.flywheel.runs import Lease, working
from gameplay.flywheel.steps import step_towards
from gameplay.flywheel.stored_nils import LEAST_HELD_OUT, read_stored_nils
from gameplay.models import Game, Run, Shard
from gameplay.puzzles.collection import add_from_stored_rounds
from spades.rules import DEFAULT_VARIANT, short_game

logger = logging.getLogger(__name__)

SPANS = 4
"""How many spans of new games judge the curves. They hold at least seven eighths of them."""
_RECENT_GAMES = 1_000


def run_here(claim: Lease, jobs: int | None = None) -> None:
    """Do the whole run in this process. Celery spreads the same steps over its workers."""
    for shard in missing_shards(claim):
        play_shard(claim, shard, jobs)
    finish_if_ready(claim, jobs)


def missing_shards(claim: Lease) -> list[int]:
    played = set(Shard.objects.filter(run=claim.run).values_list("number", flat=True))
    wanted = prior.SHARDS if claim.held().filter(prior=True).exists() else 0
    return [shard for shard in range(wanted) if shard not in played]


def play_shard(claim: Lease, shard: int, jobs: int | None = 1) -> None:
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


def finish_if_ready(claim: Lease, jobs: int | None = None) -> None:
    """Fit, gate and promote, if the self-play is complete and no other worker has begun to."""
    playing = claim.held().filter(status=Run.Status.SELF_PLAY)
    if not missing_shards(claim) and playing.update(status=Run.Status.FITTING):
        with working(claim):
            run = Run.objects.get(pk=claim.run)
            if run.variant == DEFAULT_VARIANT:
                _mine_puzzles(run)
            live = LiveCurves.get(run.variant)
            if _conclude(claim, _candidate(run, live, jobs), candidate_habits(run.sources, live)):
                logger.info("%s", report_of(Run.objects.get(pk=claim.run)).as_line())


def _mine_puzzles(run: Run) -> None:
    try:
        if added := add_from_stored_rounds(run.sources):
            logger.info("New puzzles: %s", added)
    except Exception:  # The curves matter more, and do not depend on it.
        logger.exception("No puzzles could be mined")


def _candidate(run: Run, live: LiveCurves, jobs: int | None) -> CurveVersion:
    incumbent = model_of(live.number, run.variant)
    stored = read_stored_nils(run.sources, run.variant)
    played = _games_played(run)
    seen_through = live.version.trained_through if live.version else 0
    shards = {shard.number: np.frombuffer(shard.nils, NIL_BID) for shard in run.shards.all()}
    start = prior.prior_of(shards, run.variant)
    held_out, foreseen = prior.foresee(
        stored, spans(stored.games, seen_through, SPANS), start, incumbent
    )

    model, verdict = incumbent, Verdict("There was nothing to learn from.")
    if fitted := prior.fit_to(stored, start):
        guard = Guard(incumbent, run.seed, jobs, run.variant)
        model, evidence = step_towards(fitted, foreseen, held_out, guard)
        verdict = judge(model, incumbent, held_out, run.seed, jobs, run.variant, evidence)
    version = CurveVersion(
        variant=run.variant,
        weights=dict(model.weights),
        trained_through=int(stored.games.max(initial=0)),
        incumbent=live.number,
        sources=run.sources,
        stored_games=played,
        stored_nils=len(stored),
        held_out_nils=len(held_out),
        selfplay_nils=sum(map(len, shards.values())),
        **asdict(verdict),
    )
    if len(held_out) < LEAST_HELD_OUT:
        version.games_needed = games_to_hold_out(
            LEAST_HELD_OUT, stored.games, seen_through, len(held_out)
        )
    if version.games_needed:  # So far it counts only games that have a nil.
        with_a_nil = len(np.unique(stored.games))
        version.games_needed = ceil(version.games_needed * played / with_a_nil)
    if version.promoted:
        version.level, rules = _most_played_level(run), short_game(variant=run.variant)
        version.bids_changed, version.points_gained = effect_of(
            model, incumbent, version.level, rules, run.seed
        )
    return version


def _games_played(run: Run) -> int:
    games = Game.objects.filter(variant=run.variant, source__in=run.sources)
    return games.exclude(played_at=None).count()


def _most_played_level(run: Run) -> str:
    games = Game.objects.filter(variant=run.variant, source__in=run.sources, level__in=LEVELS)
    levels = games.order_by("-pk").values_list("level", flat=True)[:_RECENT_GAMES]
    return mode(levels or ["strong"])  # An import has no level, and teaches Strong's curves.


@transaction.atomic
def _conclude(claim: Lease, curves: CurveVersion, habits: HabitVersion) -> bool:
    """Store the candidates and promote those that passed, unless the claim has been lost."""
    live = LiveCurves.get(curves.variant, lock=True)
    if not claim.held().update(status=Run.Status.DONE, finished_at=timezone.now()):
        return False
    if _store(curves, "curves", live.number, is_pinned=live.pinned):
        live.version = curves
    if _store(habits, "habits", live.habits_number, is_pinned=live.habits_pinned):
        live.habits = habits
    live.save()
    Run.objects.filter(pk=claim.run).update(version=curves, habits=habits)
    Shard.objects.filter(run=claim.run).delete()
    return True


def _store(version: Version, what: str, live: int, *, is_pinned: bool) -> bool:
    if version.promoted and (is_pinned or live != version.incumbent):
        version.promoted = False
        version.reason += (
            f" But the live {what} {'are pinned' if is_pinned else 'changed meanwhile'}."
        )
    version.save()
    return version.promoted
