import re
from datetime import timedelta
from smtplib import SMTPException

import pytest
from django.utils import timezone

from gameplay.flywheel.alarm_mail import mail_alarms
from gameplay.flywheel.alarms import alarms
from gameplay.flywheel.runs import latest_due
from gameplay.models import Player, Run
from tests.support.sites import GLOOMY, claimed, make_live, retrained, simulate

pytestmark = pytest.mark.django_db(transaction=True)


def kinds(now=None):
    return [(alarm.variant, alarm.kind) for alarm in alarms(now or timezone.now())]


@pytest.mark.long
def test_the_dashboard_opens_on_what_the_night_changed_and_the_log_has_the_same(
    admin_client, caplog
):
    assert "No night has run yet" in admin_client.get("/dashboard/").text
    make_live(GLOOMY)
    simulate(200)
    version = retrained()
    page = admin_client.get("/dashboard/").text
    changed = re.search(
        r"About \d+ in 100 of Strong.{1,6}s bids differ, worth about [\d.]+ points", page
    )
    assert changed
    assert f"{version.stored_nils:,} nils in {version.stored_games} games" in page
    assert "Expert now gives a person" in page
    (line,) = (record.message for record in caplog.records if record.name.endswith("job"))
    assert changed[0].replace("&#x27;", "'") in line
    assert "bots stand in for people" in line

    admin_client.post("/dashboard/nightly/habits/pin/", {"version": 0})
    page = admin_client.get("/dashboard/").text
    assert "has since been rolled back. Version 0 is pinned." in page
    assert "Expert now gives" not in page


def test_it_says_why_nothing_changed_and_how_many_games_it_needs(admin_client):
    retrained()
    assert "nothing will until games are played" in admin_client.get("/dashboard/").text
    simulate(12)
    retrained()
    assert (
        len(re.findall(r"It needs about \d+ more games", admin_client.get("/dashboard/").text)) == 2
    )


def test_a_night_is_missed_two_hours_after_it_was_due_until_a_run_ends():
    simulate(1, variant="solo")
    due = latest_due(timezone.now()) + timedelta(days=1)
    assert kinds(due + timedelta(hours=1)) == []
    assert (
        kinds(due + timedelta(hours=3)) == kinds(due + timedelta(hours=25)) == [("solo", "missed")]
    )
    Run.objects.create(variant="solo", status="done", finished_at=due + timedelta(hours=4))
    assert kinds(due + timedelta(hours=5)) == []


def test_a_night_that_is_being_made_up_is_not_missed():
    simulate(1, days_ago=2)
    assert kinds() == [("partners", "missed")]
    claimed()
    assert kinds() == []


def test_an_alarm_is_on_every_dashboard_and_in_the_metrics_until_a_run_succeeds(admin_client):
    def metrics():
        return dict(line.rsplit(" ", 1) for line in admin_client.get("/metrics").text.splitlines())

    missed, failed = (
        f'spades_nightly_alarm{{kind="{kind}",variant="partners"}}' for kind in ("missed", "failed")
    )
    simulate(1, days_ago=2)
    assert (metrics()[missed], metrics()[failed]) == ("1.0", "0.0")
    assert all("was missed" in admin_client.get(f"/dashboard/{at}").text for at in ("", "curves/"))
    Run.objects.create(status="failed", attempt=3, error="Disk full.", finished_at=timezone.now())
    assert (metrics()[missed], metrics()[failed]) == ("0.0", "1.0")
    version, after = retrained(), metrics()
    assert (after[missed], after[failed]) == ("0.0", "0.0")
    assert (
        float(after['spades_nightly_examples{part="curves",variant="partners"}'])
        == version.stored_nils
    )
    assert 'role="alert"' not in admin_client.get("/dashboard/").text


def test_the_staff_are_mailed_once_and_again_only_if_sending_failed(
    settings, mailoutbox, monkeypatch
):
    settings.SENDS_MAIL = True
    Player.objects.create(username="admin", is_staff=True, email="admin@example.test")
    Player.objects.create(username="player", email="player@example.test")
    run = Run.objects.create(attempt=1, error="Disk full.")
    mail_alarms()  # It is still being retried.
    Run.objects.filter(pk=run.pk).update(status="failed", finished_at=timezone.now())

    def refuse(*_, **__):
        raise SMTPException

    with monkeypatch.context() as patch, pytest.raises(SMTPException):  # noqa: PT012
        patch.setattr("django.core.mail.send_mail", refuse)
        mail_alarms()
    assert mailoutbox == []
    mail_alarms()
    mail_alarms()
    (mail,) = mailoutbox
    assert (mail.to, mail.subject) == (
        ["admin@example.test"],
        "Spades: a failed night for Partners",
    )
    assert "Disk full." in mail.body
