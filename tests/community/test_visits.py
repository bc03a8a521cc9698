"""The People dashboard's running totals."""

from datetime import timedelta
from unittest.mock import patch

import pytest
from django.utils import timezone

from community.models import DayOfPeople
from community.visits import note_visit
from gameplay.accounts.identity import delete_player, merge_guest
from gameplay.models import Player
from tests.support.people import User, game_alone

pytestmark = pytest.mark.django_db

TOTALS = "active", "new", "back_next_day", "back_next_week", "finished_a_game"


def totals():
    return list(DayOfPeople.objects.order_by("day").values_list(*TOTALS))


def visit_after(days, player):
    with patch("django.utils.timezone.now", return_value=timezone.now() + timedelta(days)):
        note_visit(player.pk)


def test_a_person_counts_once_a_day_on_any_number_of_devices_and_after_deletion():
    sam, old = User("Sam"), User("Old")
    Player.objects.filter(pk=old.id).update(date_joined=timezone.now() - timedelta(50))
    for user in (sam, sam, old):
        user.get("/")
        note_visit(user.id)
        game_alone(user.player)
    for days in (1, 1, 3, 7, 8):
        visit_after(days, sam.player)
    visit_after(1, old.player)
    delete_player(sam.player)
    assert totals() == [(2, 1, 1, 1, 1), (2, 0, 0, 0, 0), *[(1, 0, 0, 0, 0)] * 3]


def test_a_guest_who_signs_in_was_never_new():
    sam, guest = User("Sam"), User("Kit", guest=True)
    for user in (sam, guest):
        user.get("/")
    game_alone(guest.player)
    merge_guest(guest.player, sam.player)
    assert totals() == [(1, 1, 0, 0, 0)]


def test_the_dashboard_leaves_out_days_whose_time_is_not_up(admin_client):
    today = timezone.now().date()
    for days, back in ((20, 4), (1, 0)):
        DayOfPeople.objects.create(day=today - timedelta(days), new=10, back_next_day=back)
    assert "40.0%" in admin_client.get("/dashboard/people/").text
    assert admin_client.get("/dashboard/people/?csv=coming-back").text.count("next day") == 1
    assert User("Sam").get("/dashboard/people/").status_code == 302
