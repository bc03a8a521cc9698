"""Clubs: joining, organising, their seasons, and their place in moderation."""

import pytest

from clubs.membership import role_of
from clubs.models import Club, Event
from clubs.seasons import season_of
from community import talk
from community.models import Action, Report
from gameplay.accounts.identity import delete_player
from tests.support.accounts import Stranger
from tests.support.events import look, night, play_out
from tests.support.people import User, moderator

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("as_if_committed")]


def club_of(founder, *members, joining="open"):
    for _ in range(2):
        founder.post(
            "/clubs/new/", {"name": "Église 5", "joining": joining, "key": "a", "goal": 300}
        )
    club = Club.objects.get()
    for user in members:
        join(user, club, invitation=club.code)
    return club


def join(user, club, **fields):
    return user.post(f"/clubs/{club.pk}/join/", fields, follow=True).text


def set_role(user, club, other, role):
    return user.post(f"/clubs/{club.pk}/members/{other.key}/", {"role": role}, follow=True).text


@pytest.mark.parametrize(
    ("joining", "role"), [("open", "member"), ("approval", "asked"), ("invitation", "")]
)
def test_joining(joining, role):
    sam, wen, nia = map(User, ("Sam", "Wen", "Nia"))
    club = club_of(sam, nia, joining=joining)
    for _ in range(2):
        join(wen, club, invitation="guessed é")
    assert (role_of(wen.player, club), role_of(nia.player, club)) == (role, "member")
    assert (club.pk in Stranger().get("/clubs/?search=EGLISE").text) == (joining != "invitation")
    assert club.code not in nia.sees(f"/clubs/{club.pk}/") + wen.sees(f"/clubs/{club.pk}/")
    set_role(sam, club, wen, "member")
    assert role_of(wen.player, club) == ("member" if role else "")


def test_a_page_that_still_shows_a_request_cannot_undo_its_approval():
    sam, wen = User("Sam"), User("Wen")
    club = club_of(sam, joining="approval")
    withdraw = f"/clubs/{club.pk}/withdraw/"
    join(wen, club)
    assert withdraw in wen.sees(f"/clubs/{club.pk}/")
    for _ in range(2):
        assert "taken back your request" in wen.post(withdraw, follow=True).text
    assert role_of(wen.player, club) == ""
    join(wen, club)
    set_role(sam, club, wen, "member")
    assert "already let you in" in wen.post(withdraw, follow=True).text
    assert "already been let in" in set_role(sam, club, wen, "")
    assert role_of(wen.player, club) == "member"


def test_only_members_see_its_talk_announcements_and_events():
    sam, wen, eli = map(User, ("Sam", "Wen", "Eli"))
    club = club_of(sam, wen)
    page, event = f"/clubs/{club.pk}/", night(4, club=club)
    look(event)
    for user in (sam, sam, wen):
        user.post(f"{page}organise/", {"do": "announce", "text": f"<{user.player.name} announces"})
    for user in (wen, eli):
        user.post(f"{page}talk/", {"text": f"{user.player.name} talks"})
    shown = wen.sees(page)
    assert (shown.count("announces"), shown.count(" talks")) == (1, 1)
    assert "Table 1" in shown
    assert not any(word in eli.sees(page) for word in ("announces", "talks", event.pk))


def test_an_event_starts_from_the_clubs_rules_and_needs_one_of_its_organisers():
    sam, wen = User("Sam"), User("Wen")
    club = club_of(sam, wen)
    assert 'value="300"' in sam.sees(f"/events/new/?club={club.pk}")
    fields = {"starts_at": f"{club.season_began:%Y-%m-%dT%H:%M}"}
    assert "Only an organiser" in wen.post(f"/events/new/?club={club.pk}", fields).text
    sam.post(f"/events/new/?club={club.pk}", fields)
    assert Event.objects.get().club == club


def test_someone_removed_or_blocked_is_kept_out_of_the_club_and_its_events():
    sam, wen, eli = map(User, ("Sam", "Wen", "Eli"))
    club = club_of(sam, wen)
    event = night(club=club)
    assert "Only an organiser" in set_role(wen, club, sam, "removed")
    set_role(sam, club, wen, "removed")
    sam.do("block", eli)
    for user in (wen, eli):
        assert "not open to you" in join(user, club, invitation=club.code)
        assert "not open to you" in user.post(f"/events/{event.pk}/").text


def test_a_removed_member_leaves_the_clubs_nights_that_they_had_entered():
    sam, wen = User("Sam"), User("Wen")
    club = club_of(sam, wen)
    event = night([sam, wen], club=club)
    set_role(sam, club, wen, "removed")
    assert [one.name for one in look(event).here] == ["Sam"]


def test_a_club_always_has_an_organiser_and_outlives_its_founder():
    sam, wen, nia = map(User, ("Sam", "Wen", "Nia"))
    club = club_of(sam, wen, nia)
    assert "someone else an organiser" in sam.post(f"/clubs/{club.pk}/leave/", follow=True).text
    assert "someone else an organiser" in set_role(sam, club, sam, "member")
    set_role(sam, club, nia, "heir")
    assert [role_of(user.player, club) for user in (sam, nia)] == ["member", "organiser"]
    for user in (nia, sam):
        delete_player(user.player)
    assert role_of(wen.player, club) == "organiser"
    wen.post(f"/clubs/{club.pk}/leave/")
    assert not Club.objects.exists()


def test_a_season_counts_people_and_pairs_until_a_new_one_begins():
    users = list(map(User, "ABCD"))
    club = club_of(*users)
    for _ in range(2):
        play_out(night(users, club=club))
    people, pairs = season_of(club)
    assert [row.played for row in people] == [4] * 4
    assert sum(row.won for row in people) == 2 * sum(row.won for row in pairs) == 8
    assert sum(len(row.titles) for row in pairs) == 2
    users[0].post(f"/clubs/{club.pk}/organise/", {"do": "new season"})
    assert season_of(Club.objects.get()) == ([], [])
    assert users[1].sees(f"/clubs/{club.pk}/").count("Won by") == 2


def test_a_report_carries_the_clubs_talk_and_a_moderator_can_take_it_down_and_put_it_back():
    sam, wen, boss = User("Sam"), User("Wen"), moderator()
    club = club_of(sam, wen)
    pages = f"/clubs/{club.pk}/", f"/events/{night(club=club).pk}/"
    sam.post(f"{pages[0]}talk/", {"text": "Nasty"})
    wen.post(f"/people/{sam.key}/report/?club={club.pk}", {"reason": "talk"})
    assert Report.objects.get().lines.get().text == "Nasty"
    fields = {"kind": "take_down", "explanation": "No.", "place": f"club:{club.pk}"}
    boss.post(f"/moderation/people/{sam.key}/", fields)
    assert [wen.get(page).status_code for page in pages] == [404, 404]
    assert "has taken down" in sam.sees("/")
    boss.post(f"/moderation/actions/{Action.objects.get().pk}/undo/")
    assert [wen.get(page).status_code for page in pages] == [200, 200]


def test_a_take_down_silences_nobody_and_can_be_undone_after_its_organiser_has_gone():
    sam, wen, boss = User("Sam"), User("Wen"), moderator()
    club = club_of(sam, wen)
    look(night([wen], club=club, format="duplicate"))
    fields = {"kind": "take_down", "explanation": "No.", "place": f"club:{club.pk}"}
    boss.post(f"/moderation/people/{sam.key}/", fields)
    assert talk.checked(wen.player, "Hello") == "Hello"
    delete_player(sam.player)
    boss.post(f"/moderation/actions/{Action.objects.get().pk}/undo/")
    assert wen.get(f"/clubs/{club.pk}/").status_code == 200


def test_text_that_grows_when_its_letters_are_composed_is_held_to_its_limit():
    assert (
        "at most 300"
        in User("Sam").post("/clubs/new/", {"name": "A", "about": "\u095b" * 300}).text
    )
    assert "at most 20" in Stranger().post("/lobby/", {"nickname": "\u095b" * 20}).text
