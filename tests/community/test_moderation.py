"""Reports, and each thing that a moderator can do and undo."""

from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.utils import timezone
from websockets.exceptions import ConnectionClosed

from community.models import Action, Message, Report
from community.talk import say_at_table, say_to_friend
from gameplay.accounts.history import unmarked_guest_changes
from gameplay.accounts.identity import delete_player
from gameplay.models import Player
from gameplay.statistics.ratings import leaders
from gameplay.tables import store
from gameplay.upkeep.clearing import clear_out
from tests.support.accounts import PASSWORD, Stranger, sign_in, sign_up
from tests.support.people import AS_A_SCRIPT, User, friends, game_alone, moderator, post, table_of
from tests.support.tables import Socket, open_socket

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("as_if_committed")]


def act(boss, user, kind, **fields):
    fields = {"kind": kind, "explanation": "Be <kind>.", **fields}
    return boss.post(f"/moderation/people/{user.key}/", fields, follow=True).text


def undo(boss):
    return boss.post(
        f"/moderation/actions/{Action.objects.latest('pk').pk}/undo/", follow=True
    ).text


def test_a_report_carries_the_game_and_its_talk_which_outlasts_the_talk_itself():
    (sam, wen), boss = friends("Sam", "Wen"), moderator()
    say_to_friend(wen.player, sam.player, "in private")
    table = table_of(S=sam, W=wen, dealt=True)
    say_at_table(wen.player, store.load(table.pk), "<i>at the table")
    for _ in range(2):
        sam.do("report", wen, reason="talk", details="Rude", key="abc", block="on")
    Message.objects.all().delete()
    assert Report.objects.get().game == table.game
    assert sam.player.blocks.count() == 1
    page = boss.sees("/moderation/")
    assert all(text in page for text in ("in private", "&lt;i&gt;at the table", "Rude"))
    boss.post(f"/moderation/reports/{Report.objects.get().pk}/dismiss/")
    assert "None is open" in boss.sees("/moderation/")
    Report.objects.update(handled_at=timezone.now() - timedelta(days=181))
    assert clear_out()["handled reports"] == 1


def test_a_report_cannot_carry_the_talk_of_a_table_that_has_nothing_to_do_with_it():
    sam, wen, eli = map(User, ("Sam", "Wen", "Eli"))
    table = table_of(S=eli)
    say_at_table(eli.player, store.load(table.pk), "unrelated")
    sam.post(f"/people/{wen.key}/report/?table={table.pk}", {"reason": "name"})
    assert not Report.objects.get().lines.exists()


def test_a_moderator_has_these_pages_and_no_others_and_nobody_else_has_them():
    sam, boss, other = User("Sam"), moderator(), moderator("Max")
    for path in ("/moderation/", "/moderation/log/", f"/moderation/people/{sam.key}/"):
        assert (boss.get(path).status_code, sam.get(path).status_code) == (200, 403)
    assert boss.get("/admin/").status_code == boss.get("/dashboard/").status_code == 302
    assert "for moderators" in act(sam, boss, "close")
    assert "Only a superuser" in act(boss, other, "close")
    assert "their own account" in act(boss, boss, "warn")
    assert "required" in act(boss, sam, "warn", explanation=" ")
    assert not Action.objects.exists()
    call_command("moderator", "morgan", "--remove")
    assert boss.get("/moderation/").status_code == 403
    with pytest.raises(CommandError, match="no account"):
        call_command("moderator", "Nobody")


@pytest.mark.parametrize("guest", [False, True])
@pytest.mark.parametrize("kind", sorted(set(Action.Kind.values) - {"take_down"}))
def test_each_action_is_logged_once_is_explained_and_can_be_undone(kind, guest):
    sam, boss = User("Sam", guest=guest), moderator()
    game_alone(sam.player)
    columns = "username", "nickname", "rating", "rated_games", "suspended_until"
    before = Player.objects.values(*columns).get(pk=sam.id)
    for _ in range(2):
        act(boss, sam, kind, key="abc")
    assert "Be &lt;kind&gt;." in sam.sees("/")
    assert "Morgan" not in sam.sees("/account/notices/")
    assert boss.sees("/moderation/log/").count("Be &lt;kind&gt;.") == 1
    for _ in range(2):
        undo(boss)
    assert Player.objects.values(*columns).get(pk=sam.id) == before
    assert "A moderator has undone this" in sam.sees("/lobby/")
    sam.post(f"/account/notices/{Action.objects.get().pk}/read/")
    assert "A moderator" not in sam.sees("/lobby/")


def test_a_mute_stops_typing_until_it_ends():
    sam, boss = User("Sam"), moderator()
    path = f"/table/{table_of(S=sam).pk}/talk/"
    act(boss, sam, "mute", days=3)
    assert "has muted you" in sam.post(path, {"text": "Hi"}, **AS_A_SCRIPT).json()["error"]
    Action.objects.update(until=timezone.now())
    assert sam.post(path, {"text": "Hi"}).status_code == 200


def test_a_renamed_account_still_signs_in_by_its_old_name_which_nobody_can_take():
    sam, boss = User("Sam"), moderator()
    table = table_of(S=sam)
    sam.player.set_password(PASSWORD)
    sam.player.save()
    act(boss, sam, "rename")
    assert store.load(table.pk).people[2].name == sam.as_stored().name != "Sam"
    assert sign_in(Stranger(), "sam").status_code == 302
    assert "not allowed" in sign_up(Stranger(), "SAM").text


def test_a_rating_that_is_given_back_keeps_what_was_won_meanwhile():
    sam, boss = User("Sam"), moderator()
    game_alone(sam.player)
    first = sam.as_stored().rating
    act(boss, sam, "take_back")
    assert (sam.as_stored().rating, unmarked_guest_changes(sam.as_stored())) == (1000, 0)
    game_alone(sam.player)
    second = sam.as_stored().rating
    undo(boss)
    after = sam.as_stored()
    assert (after.rating, after.rated_games) == (first + second - 1000, 2)
    assert unmarked_guest_changes(after) == 0


def test_someone_suspended_can_only_read_why_and_take_their_data_and_is_seen_by_nobody():
    (sam, wen), boss = friends("Sam", "Wen"), moderator()
    Player.objects.update(rated_games=9)
    act(boss, sam, "suspend", days=2)
    act(boss, sam, "close")
    assert [sam.get(path).status_code for path in ("/", "/lobby/", "/privacy/")] == [403, 403, 200]
    assert sam.post("/play/").status_code == 403
    assert sam.get("/account/download/").status_code == 200
    assert sam.player not in leaders()
    assert "Sam" not in wen.sees("/friends/")
    assert wen.get("/players/Sam/").status_code == 404
    undo(boss)
    assert "You are suspended" in sam.sees("/")


def test_a_suspension_ends_open_sockets_at_once_and_a_bot_takes_the_seat(server):
    sam, wen, boss = User("Sam"), User("Wen"), moderator()
    table = table_of(S=sam, W=wen, dealt=True)
    with (
        Socket(server, table.pk, sam.player) as at_table,
        open_socket(server, "/ws/news/", sam.player) as elsewhere,
    ):
        elsewhere.recv(10)
        post(server, boss, f"/moderation/people/{sam.key}/", kind="suspend", explanation="No.")
        for socket in (at_table.socket, elsewhere):
            with pytest.raises(ConnectionClosed):
                [socket.recv(10) for _ in range(9)]
    assert store.load(table.pk).people[2].away
    with Socket(server, table.pk, sam.player) as again:
        assert again.first["code"] == "no_seat"


def test_the_log_outlasts_an_account_without_its_name():
    sam, boss = User("Sam"), moderator()
    act(boss, sam, "rename", explanation="Sam is not allowed")
    delete_player(sam.as_stored())
    assert "sam" not in repr(Action.objects.values().get()).lower()
    assert "a deleted account" in boss.sees("/moderation/log/")
    assert "has been deleted" in undo(boss)


def test_a_report_from_a_profile_carries_what_the_reporter_last_heard():
    sam, wen = User("Sam"), User("Wen")
    say_at_table(wen.player, store.load(table_of(S=sam, N=wen).pk), "in the waiting room")
    sam.do("report", wen, reason="talk")
    assert Report.objects.get().lines.get().text == "in the waiting room"
