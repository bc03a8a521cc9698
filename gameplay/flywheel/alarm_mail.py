"""Mailing alarms to the staff. The servers do it, since a missed night means that no worker ran."""

import logging
import threading
import time

from django.conf import settings
from django.db import connection
from django.utils import timezone

from gameplay.flywheel.alarms import RETRYING, alarms
from gameplay.models import MailedAlarm, Player
from gameplay.system import mail

logger = logging.getLogger(__name__)

_SECONDS_BETWEEN_LOOKS = 300
"""It also passes before the first, so that a site that was off has time to make up its night."""


def watch_in_background() -> None:
    threading.Thread(target=_keep_watching, name="alarms", daemon=True).start()


def _keep_watching() -> None:
    while True:
        time.sleep(_SECONDS_BETWEEN_LOOKS)
        try:
            mail_alarms()
        except Exception:
            logger.exception("The nightly job's alarms could not be mailed")
        finally:
            connection.close()


def mail_alarms() -> None:
    """Log each alarm once, and mail it if mail is set up. If sending fails, a later call tries."""
    staff = Player.objects.filter(is_staff=True, is_active=True).exclude(email="")
    for alarm in alarms(timezone.now()):
        if alarm.kind == RETRYING or not MailedAlarm.objects.get_or_create(key=alarm.key)[1]:
            continue
        logger.error("%s: %s", alarm.variant.title(), alarm.text)
        if settings.SENDS_MAIL:
            subject = f"Spades: a {alarm.kind} night for {alarm.variant.title()}"
            body = f"{alarm.text}\n\nThe runs are listed on the site, at /dashboard/nightly/."
            try:
                with mail.mail_server() as server:
                    mail.send(server, subject, body, list(staff.values_list("email", flat=True)))
            except Exception:
                MailedAlarm.objects.filter(key=alarm.key).delete()
                raise
