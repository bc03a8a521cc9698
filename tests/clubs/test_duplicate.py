"""Duplicate: the same deals everywhere, and nothing that gives one away."""

import json
from io import StringIO

import pytest
from django.core.management import call_command

from clubs.events.standings import standings
from clubs.models import Club, EventRound, Member
from gameplay.coach.reviews import records_of
from gameplay.models import Count, Player, StoredRound, Uncounted
from gameplay.tables import store
from gameplay.tables.shuffling import Shuffle
from gameplay.tables.views import table_view
from spades.presets import PRESETS
from tests.support.accounts import Stranger
from tests.support.events import look, night, play, play_out
from tests.support.people import AS_A_SCRIPT, User, friends, table_of
from tests.support.tables import Socket

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("as_if_committed")]


def test_every_table_has_the_same_deals_which_skew_nothing(client):
    event = night(12, format="duplicate", deals=2, rounds=1)
    field = play_out(event)
    deals = {
        tuple((r.round.dealer, r.round.hands) for r in records_of(m.game)) for m in field.matches
    }
    assert len(deals) == 1
    assert sum(row.matchpoints for row in standings(field)) == 2 * 3 * 2
    assert (Count.objects.count(), Uncounted.objects.count()) == (0, 0)
    call_command("export_rounds", stdout=(exported := StringIO()))
    assert exported.getvalue() == ""
    page = client.get(f"/events/{event.pk}/rounds/1/deals/").text
    assert (page.count("Expert, a bot"), page.count("N–S")) == (2, 6)


@pytest.mark.parametrize("preset", [key for key in PRESETS if PRESETS[key].rules.variant != "solo"])
def test_it_can_be_played_under_every_preset(preset):
    field = play_out(night(2, format="duplicate", rounds=1, rules=PRESETS[preset].rules))
    assert len(field.latest[0].margins) == 1


def test_nothing_gives_a_deal_away_until_every_table_has_finished_it():
    users = friends(*"ABCDEFGH")
    boss, fan = User("Boss"), User("Fan")
    Player.objects.filter(pk=boss.id).update(is_staff=True, is_superuser=True)
    club = Club.objects.create(name="Club", rules={}, key="a")
    event = night(users, format="duplicate", rounds=1, organiser=boss.player)
    field, own = look(event), users[0].player.entries.get()
    done, slow = sorted(field.latest, key=lambda match: own.pk not in match.seats)
    play(done)
    look(event)
    early, seed = users[0], Shuffle(EventRound.objects.get().share)
    Member.objects.create(club=club, player=early.player, role="member")

    table = store.load(done.table_id)
    assert seed.seed not in json.dumps([table_view(table, seat) for seat in (None, 0, 1, 2, 3)])
    assert not StoredRound.objects.exists()
    for user in (early, boss, fan, Stranger()):
        assert user.get(f"/table/{slow.table_id}/").url == f"/events/{event.pk}/"
        assert user.get(f"/table/{done.table_id}/review/").status_code == 404
        assert user.get(f"/events/{event.pk}/rounds/1/deals/").status_code == 302
        assert user.get(f"/events/{event.pk}/games.csv").text.count("\n") == 1
        assert (
            user.post(f"/table/{slow.table_id}/flag/", {"round": 1, "move": "N"}).status_code == 404
        )
        pages = "".join(user.get(f"/events/{event.pk}/{end}").text for end in ("", "tv/"))
        assert seed.seed not in pages
        assert seed.share not in pages
    assert early.post(f"/table/{done.table_id}/flag/", {"round": 1, "move": "N"}).status_code == 400
    assert seed.share not in boss.sees(f"/admin/gameplay/table/{done.table_id}/change/")
    assert json.loads(b"".join(early.get("/account/download/")))["rounds"] == []
    assert {(row.lead, row.wins) for row in standings(look(event))} == {(0, 0)}

    talk_at = [
        f"/table/{table_of(S=early).pk}/talk/",
        f"/clubs/{club.pk}/talk/",
        f"/people/{users[1].key}/talk/",
    ]
    for path in talk_at:
        assert "duplicate" in early.post(path, {"text": "Bid nil"}, **AS_A_SCRIPT).json()["error"]
    play_out(event)
    assert early.get(f"/table/{done.table_id}/review/").status_code == 302
    for path in talk_at:
        assert "error" not in early.post(path, {"text": "Hard luck"}, **AS_A_SCRIPT).json()


def test_no_spectator_can_connect_but_one_can_at_any_other_event(server):
    fan = User("Fan")
    for kind, answer in (("duplicate", "error"), ("swiss", "view")):
        with Socket(server, look(night(4, format=kind)).latest[0].table_id, fan.player) as socket:
            assert socket.first["type"] == answer


def test_nobody_new_takes_a_bots_seat_once_a_table_has_seen_all_the_cards():
    event, kit = night(7, format="duplicate"), User("Kit", guest=True)
    play(next(match for match in look(event).latest if None not in match.seats))
    kit.post(f"/events/{event.pk}/")
    assert look(event).match_of(kit.player.entries.get()) is None
