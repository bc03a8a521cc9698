"""The alarms that every dashboard shows at its top."""

from django.utils import timezone

from gameplay import mail
from gameplay.flywheel.alarms import alarms


def banners() -> dict[str, object]:
    return {"alarms": alarms(timezone.now()), "mail_failure": mail.latest_failure()}
