"""Starting runs: by Celery if there is a Redis, or else from the server's own process."""

import logging
import os
import subprocess
import sys
import threading

from django.conf import settings
from django.db import connection

from gameplay.flywheel.runs import Lease, claim_due_run, fail
from gameplay.system import outages
from gameplay.system.processes import in_tables_process

logger = logging.getLogger(__name__)

_asked = threading.Event()
_stopped = threading.Event()
_running: set["subprocess.Popen[bytes]"] = set()


def start_now() -> None:
    """Have a queued run started without waiting for the scheduler to look.

    Raises kombu's OperationalError if Redis is unavailable.
    """
    if settings.REDIS_URL:
        # Importing the job loads scikit-learn, which a server otherwise does without.
        from celery import current_app  # noqa: PLC0415
        from kombu.exceptions import OperationalError  # noqa: PLC0415

        if outages.REDIS.is_on:
            raise OperationalError("Redis is unavailable")
        current_app.send_task("gameplay.flywheel.tasks.start_due_run", retry=False)
    else:
        in_tables_process(_look_now)


def _look_now() -> None:
    _asked.set()


def schedule_in_background() -> None:
    threading.Thread(target=_keep_looking, name="scheduler", daemon=True).start()


def stop() -> None:
    """End the nightly job with the server. Its lease runs out, and the next server takes it up."""
    _stopped.set()
    for process in list(_running):
        process.terminate()


def _keep_looking() -> None:
    while not _stopped.is_set():
        _asked.clear()
        try:
            if claim := claim_due_run():
                _run_in_subprocess(claim)
        except Exception:
            logger.exception("The nightly job could not be started")
        finally:
            connection.close()
        _asked.wait(settings.SECONDS_BETWEEN_SCHEDULE_CHECKS)


def _run_in_subprocess(claim: Lease) -> None:
    """Do the run in a process of its own, at low priority, so that tables never wait for it."""
    command = [
        sys.executable,
        "-m",
        "spadesweb",
        "retrain",
        "--jobs",
        "1",
        "--claim",
        *map(str, claim),
    ]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, env=environment) as process:  # noqa: S603
        _running.add(process)
    _running.discard(process)
    if process.returncode and not _stopped.is_set():
        fail(claim, f"Its process ended with status {process.returncode}.")
