"""`celery -A spadesweb worker` and `celery -A spadesweb beat` find this."""

import os
import sys
from typing import Any

from celery import Celery, signals
from django.conf import settings
from django.core.management import CommandError

from gameplay.management.database import prepare_database
from gameplay.management.site_in_use import claim_database
from spadesweb.connections import close_before_forking

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "spadesweb.settings")

app = Celery("spadesweb", include=["gameplay.flywheel.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()  # Or views, which run in other threads, would get a blank app.


def _need_redis(**_: Any) -> None:
    if not settings.REDIS_URL:
        sys.exit("Set REDIS_URL to use Celery. Without it, `serve` runs the nightly job itself.")


def _prepare(**_: Any) -> None:
    try:
        prepare_database()
        claim_database()
    except CommandError as error:
        sys.exit(str(error))
    close_before_forking()


signals.celeryd_init.connect(_need_redis)
signals.beat_init.connect(_need_redis)
signals.worker_init.connect(_prepare)
