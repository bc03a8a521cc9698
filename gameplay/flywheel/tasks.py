"""The nightly job, and other work that can wait, on Celery. Messages carry only ids."""

from celery import shared_task

from gameplay.flywheel import job
from gameplay.flywheel.runs import Lease, claim_due_run
from gameplay.work import by_celery


@shared_task  # type: ignore[untyped-decorator]
def start_due_run() -> None:
    by_celery.note_running_worker()
    if claim := claim_due_run():
        for shard in job.missing_shards(claim):
            play_shard.delay(*claim, shard)
        job.finish_if_ready(claim)


@shared_task  # type: ignore[untyped-decorator]
def play_shard(run: int, attempt: int, shard: int) -> None:
    job.play_shard(Lease(run, attempt), shard)
    job.finish_if_ready(Lease(run, attempt))


@shared_task  # type: ignore[untyped-decorator]
def do_work(name: str, *args: int | str) -> None:
    by_celery.do_sent_job(name, *args)
