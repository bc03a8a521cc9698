"""Handing work that can wait to Celery, while one of its workers is known to be running."""

from collections.abc import Callable
from contextlib import suppress

from django.conf import settings
from django.core.cache import cache
from django.utils.module_loading import import_string

from gameplay.system import outages

_TASK = "gameplay.flywheel.tasks.do_work"

_WORKER_SEEN = "celery-worker-seen"
_SECONDS_TO_DO = 300
"""A job that has not been done by then may be sent again."""


def note_running_worker() -> None:
    cache.set(_WORKER_SEEN, True, 3 * settings.SECONDS_BETWEEN_SCHEDULE_CHECKS)


def by_celery_or_here(job: Callable[..., bool | None], *args: int | str) -> bool | None:
    if settings.REDIS_URL and not outages.REDIS.is_on and cache.get(_WORKER_SEEN):
        from celery import current_app  # noqa: PLC0415
        from kombu.exceptions import OperationalError  # noqa: PLC0415

        name = f"{job.__module__}.{job.__name__}"
        with suppress(OperationalError):
            if cache.add(_mark_of(name, args), True, _SECONDS_TO_DO):
                current_app.send_task(_TASK, [name, *args], retry=False, expires=_SECONDS_TO_DO)
            return False
    return job(*args)


def do_sent_job(name: str, *args: int | str) -> None:
    if not name.startswith("gameplay."):
        raise ValueError(f"{name} is not one of the site's jobs")
    job = import_string(name)
    while job(*args):
        pass
    cache.set(_mark_of(name, args), None, 0)


def _mark_of(name: str, args: tuple[int | str, ...]) -> str:
    return ":".join(map(str, ["sent", name, *args]))
