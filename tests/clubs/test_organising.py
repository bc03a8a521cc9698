"""Setting up an event, its dates and files, and what its organiser can do."""

import csv
from datetime import UTC, datetime, time, timedelta
from unittest.mock import patch

import icalendar
import pytest
from django.utils import timezone

from clubs.events import schedule
from clubs.events.organising import state_to_extend
from clubs.events.standings import standings
from clubs.models import Entrant, Event, EventRound
from gameplay.accounts.identity import delete_player
from gameplay.models import Player
from gameplay.tables import store
from tests.support.accounts import Stranger
from tests.support.events import field_of, look, night, play, play_out, play_round
from tests.support.people import User

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("as_if_committed")]

TOMORROW = f"{timezone.now() + timedelta(days=2):%Y-%m-%d}T19:30"


def test_a_time_is_all_that_a_stranger_need_give_and_twice_makes_one_event():
    boss = Stranger()
    fields = {"starts_at": TOMORROW, "zone": " america/new york", "key": "abc", "weekly": "on"}
    pages = [boss.post("/events/new/", fields, follow=True).text for _ in range(2)]
    event = Event.objects.get()
    assert (event.zone, event.weekly_at, event.minutes) == ("America/New_York", time(19, 30), 15)
    assert event.starts_at.hour in (23, 0)
    assert f"http://testserver/events/{event.pk}/" in pages[1]
    assert "Ties go to" in pages[1]
    assert not Entrant.objects.exists()
    assert f'value="{TOMORROW}"' in boss.get(f"/events/{event.pk}/edit/").text
    boss.post(f"/events/{event.pk}/edit/", fields | {"format": "duplicate"})
    assert Event.objects.values_list("format", "deals").get() == ("duplicate", 3)


@pytest.mark.parametrize(
    ("fields", "why"),
    [
        ({"starts_at": "2001-01-01T10:00"}, "from now to a year"),
        ({"starts_at": "0001-01-01T00:00", "zone": "Asia/Tokyo"}, "from now to a year"),
        ({"starts_at": "soon"}, "valid date"),
        ({"zone": "../etc"}, "Give a zone"),
        ({"variant": "solo"}, "cannot be Solo"),
        ({"format": "knockout", "partners": "drawn"}, "stay together"),
        ({"format": "duplicate", "cards": "room"}, "on screen"),
        ({"name": "Sh1t night"}, "not allowed"),
    ],
)
def test_what_is_refused(client, fields, why):
    page = client.post("/events/new/", {"starts_at": TOMORROW} | fields)
    assert (page.status_code, why in page.text) == (400, True)


@pytest.mark.parametrize(
    ("start", "at", "following"),
    [
        ((2031, 3, 8, 0), time(19), [(2031, 3, 14, 23), (2031, 3, 21, 23)]),
        ((2031, 10, 31, 23), time(19), [(2031, 11, 8, 0), (2031, 11, 15, 0)]),
        ((2031, 3, 2, 7), time(2), [(2031, 3, 9, 7), (2031, 3, 16, 6)]),
    ],
    ids=["spring", "autumn", "an hour that is skipped"],
)
def test_a_weekly_event_keeps_its_hour_across_a_change_of_the_clocks(start, at, following):
    event = Event(starts_at=datetime(*start, tzinfo=UTC), zone="America/New_York", weekly_at=at)
    with patch("django.utils.timezone.now", return_value=event.starts_at):
        for expected in following:
            event.starts_at = schedule.a_week_after(event)
            assert event.starts_at == datetime(*expected, tzinfo=UTC)


def test_next_weeks_is_opened_once_and_the_old_link_leads_to_it(client):
    event = night(2, rounds=1, weekly_at=time(19))
    play_out(event)
    following = Event.objects.get(follows=event)
    assert (following.status, following.entrants.count()) == ("open", 0)
    assert f"/events/{following.pk}/" in client.get(f"/events/{event.pk}/").text


def test_the_calendar_file(client):
    event = night(starts_in=timedelta(days=1), zone="Europe/London", weekly_at=time(19))
    Event.objects.update(name="Friday; at Zoë's, late")
    calendar = icalendar.Calendar.from_ical(client.get(f"/events/{event.pk}/calendar.ics").content)
    (entry,) = calendar.events
    assert (entry["summary"], entry["rrule"]["FREQ"]) == ("Friday; at Zoë's, late", ["WEEKLY"])
    assert entry.start == event.starts_at.replace(microsecond=0)
    assert [zone.tz_name for zone in calendar.timezones] == ["Europe/London"]


def test_a_reminder_goes_once_to_whoever_asked_and_the_address_is_erased(settings, mailoutbox):
    settings.SENDS_MAIL = True
    event = night(2, starts_in=timedelta(minutes=50), site="https://example.org")
    Stranger().post(f"/events/{event.pk}/", {"nickname": "Kit", "email": "kit@example.org"})
    for _ in range(2):
        schedule.send_reminders(event.pk)
    (mail,) = mailoutbox
    assert (mail.to, f"https://example.org/events/{event.pk}/" in mail.body) == (
        ["kit@example.org"],
        True,
    )
    assert not Entrant.objects.exclude(remind_at="").exists()


def test_names_stay_text_in_the_results(client):
    event = night(4, rounds=1)
    Player.objects.update(nickname="=1+Zoë")
    play_out(event)
    for name, column in (("standings", "players"), ("games", "north")):
        rows = client.get(f"/events/{event.pk}/{name}.csv").content.decode("utf-8-sig").splitlines()
        assert next(csv.DictReader(rows))[column].startswith("'=1+Zoë")


@pytest.fixture
def boss():
    return User("Boss")


def do(user, event, what, **fields):
    return user.post(f"/events/{event.pk}/organise/", {"do": what, **fields}, follow=True).text


def correct(user, event, ours, theirs, table=1, **fields):
    fields |= {"do": "correct", "ours": ours, "theirs": theirs}
    return user.post(f"/events/{event.pk}/rounds/1/tables/{table}/", fields, follow=True).text


def test_only_the_organiser_organises(boss):
    event, sam = night(4, organiser=boss.player, minutes=10), User("Sam")
    out = next(iter(look(event).entrants))
    for what in ("start", "pause", "cancel", "minutes", "round", "replace"):
        assert "Only the event" in do(sam, event, what, out=out)
    assert "Only the event" in correct(sam, event, 1, 0)


def test_a_pause_stops_every_table_and_gives_the_time_back(boss):
    event = night(8, organiser=boss.player, minutes=10)
    ends_at = look(event).rounds[1].ends_at
    do(boss, event, "pause")
    assert all(store.load(match.table_id).is_paused for match in look(event).latest)
    Event.objects.update(paused_at=timezone.now() - timedelta(minutes=3))
    for _ in range(2):
        do(boss, event, "resume")
    field = look(event)
    assert round((field.rounds[1].ends_at - ends_at).total_seconds() / 60) == 3
    assert not any(store.load(match.table_id).is_paused for match in field.latest)


def test_extending_twice_by_one_page_extends_once_even_after_time_is_up(boss):
    event = night(4, organiser=boss.player, minutes=10, deals=0)
    table_id = look(event).latest[0].table_id
    EventRound.objects.update(ends_at=timezone.now())
    seen = state_to_extend(look(event))
    assert store.load(table_id).setup.rules.round_limit == 1
    for _ in range(2):
        page = do(boss, event, "minutes", seen=seen)
    assert page.count("was given 5 more minutes") == 1
    assert "which makes 3" in do(boss, event, "round", seen=state_to_extend(look(event)))
    assert store.load(table_id).setup.rules.round_limit == 0


def test_replacing_a_player(boss):
    sam, kit = User("Sam"), User("Kit")
    event = night([sam, *map(User, "ABC")], organiser=boss.player)
    table_id = look(event).latest[0].table_id
    seat = store.load(table_id).seat_of(sam.id)
    kit.post(f"/events/{event.pk}/")
    page = do(
        boss, event, "replace", out=sam.player.entries.get().pk, by=kit.player.entries.get().pk
    )
    assert "replaced a player by another at table 1" in page
    look(event)
    assert store.load(table_id).seat_of(kit.id) == seat
    assert "not open to you" in sam.post(f"/events/{event.pk}/check-in/", follow=True).text


def test_a_correction_is_shown_to_all_once_and_can_change_the_title(boss, client):
    event = night(4, organiser=boss.player, rounds=1)
    (match,) = play_out(event).latest
    scores = ("−10", "50") if match.winner == 0 else ("50", "−10")
    for _ in range(2):
        correct(boss, event, *scores, why="A <b>revoke")
    assert client.get(f"/events/{event.pk}/").text.count("A &lt;b&gt;revoke") == 1
    assert field_of(event).teams[match.teams[1 - match.winner][0]].has_title
    assert "cannot end in a tie" in correct(boss, event, 5, 5)


def test_setting_a_result_ends_a_slow_table_and_a_drawn_bracket_keeps_its_winners(boss):
    event = night(8, organiser=boss.player, format="knockout")
    slow, quick = look(event).latest
    play(quick)
    correct(boss, event, 10, 0)
    look(event)
    assert store.load(slow.table_id).closed
    assert boss.get(f"/table/{slow.table_id}/").url == f"/events/{event.pk}/"
    assert look(event).event.round == 2
    assert "the winner must stay" in correct(boss, event, 0, 10)


def test_correcting_a_deal_of_duplicate_moves_its_matchpoints(boss):
    event = night(8, organiser=boss.player, format="duplicate", rounds=1)
    match = play_out(event).latest[0]
    for ours, points in ((900, 1), (-900, 0)):
        correct(boss, event, ours, 0, deal=1)
        by_team = {row.team_id: row.matchpoints for row in standings(field_of(event))}
        assert by_team[match.teams[0][0]] == points


def test_cancelling_closes_the_tables_and_keeps_what_was_played(boss):
    event = night(4, organiser=boss.player)
    play_round(event)
    look(event)
    assert "The organiser cancelled it" in do(boss, event, "cancel")
    first, second = look(event).matches
    assert (first.game.has_review, store.load(second.table_id).closed) == (True, True)


def test_one_of_a_late_pair_can_replace_someone_and_the_other_still_plays(boss):
    event, sam, nia = night(4, organiser=boss.player), User("Sam"), User("Nia")
    out = next(iter(look(event).entrants))
    sam.post(f"/events/{event.pk}/", {"partner": "to come"})
    nia.post(f"/events/{event.pk}/", {"partner": sam.player.entries.get().pk})
    do(boss, event, "replace", out=out, by=sam.player.entries.get().pk)
    assert play_out(event).match_of(nia.player.entries.get()) is not None


def test_entering_too_late_says_so_and_makes_no_guest(boss, client):
    event = night(organiser=boss.player)
    do(boss, event, "cancel")
    assert "This event is over" in client.post(f"/events/{event.pk}/", {"nickname": "Kit"}).text
    assert not Player.objects.filter(nickname="Kit").exists()


def test_a_guest_hears_of_their_seat_on_any_page_until_the_event_is_over(boss):
    kit = User("Kit", guest=True)
    assert "data-listens" not in kit.sees("/clubs/")
    event = night([kit], organiser=boss.player)
    assert "data-listens" in kit.sees("/clubs/")
    do(boss, event, "cancel")
    assert "data-listens" not in kit.sees("/clubs/")


def test_a_night_does_not_stay_paused_once_its_organiser_is_deleted(boss):
    event = night(4, organiser=boss.player)
    look(event)
    do(boss, event, "pause")
    assert field_of(event).event.paused_at
    delete_player(boss.player)
    assert play_out(event).event.status == "finished"
