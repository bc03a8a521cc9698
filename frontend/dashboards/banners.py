"""The alarms that every dashboard shows at its top."""

from django.utils import timezone

from gameplay.flywheel.alarms import alarms
from gameplay.system import mail


def banners() -> dict[str, object]:
    return {"alarms": alarms(timezone.now()), "mail_failure": mail.latest_failure()}
