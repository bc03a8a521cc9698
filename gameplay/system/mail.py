"""Sending mail, so that a failure is known to whoever asked for it and to the operator."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from smtplib import SMTPException

from django.core import mail
from django.core.cache import cache
from django.core.mail.backends.base import BaseEmailBackend
from django.utils import timezone

from gameplay.system import metrics

logger = logging.getLogger(__name__)

_FAILURE_KEY = "mail-failure"
_SECONDS_REMEMBERED = 7 * 24 * 3600
_SECONDS_TO_WAIT_FOR_A_TURN = 1
_turns = threading.BoundedSemaphore(2)
"""Few pages are served at once, and a silent mail server must not hold them all."""


class MailError(SMTPException):
    """The mail was not sent."""


@contextmanager
def mail_server() -> Iterator[BaseEmailBackend]:
    """Connect to the mail server for the block. Raises MailError if that or sending fails."""
    if not _turns.acquire(timeout=_SECONDS_TO_WAIT_FOR_A_TURN):
        raise MailError("the mail server is busy")
    try:
        with mail.get_connection() as server:
            yield server
    except OSError as error:  # The errors of smtplib and of ssl are among these.
        why = " ".join(str(error).split()) or type(error).__name__
        metrics.FAILURES.labels("mail").inc()
        logger.error("Mail could not be sent; check SPADES_MAIL_URL: %s", why)
        failure = f"Mail could not be sent at {timezone.now():%H:%M UTC on %d %B}: {why}"
        cache.set(_FAILURE_KEY, failure, _SECONDS_REMEMBERED)
        raise MailError(why) from error
    finally:
        _turns.release()


def send(server: BaseEmailBackend, subject: str, body: str, to: list[str]) -> None:
    """Send one mail, inside a `mail_server` block."""
    if mail.send_mail(subject, body, None, to, connection=server):
        cache.set(_FAILURE_KEY, "")


def latest_failure() -> str:
    """Why the latest mail failed, or an empty string if it was sent."""
    return str(cache.get(_FAILURE_KEY, ""))
