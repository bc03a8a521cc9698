"""The nightly job on Celery. Messages carry only a claim; all state is in the database."""

from celery import shared_task

from gameplay.flywheel import job
from gameplay.flywheel.runs import Lease, claim_due_run


@shared_task  # type: ignore[untyped-decorator]
def start_due_run() -> None:
    if claim := claim_due_run():
        for shard in job.missing_shards(claim):
            play_shard.delay(*claim, shard)
        job.finish_if_ready(claim)


@shared_task  # type: ignore[untyped-decorator]
def play_shard(run: int, attempt: int, shard: int) -> None:
    job.play_shard(Lease(run, attempt), shard)
    job.finish_if_ready(Lease(run, attempt))
