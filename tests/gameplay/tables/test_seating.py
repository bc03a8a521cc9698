import json
from concurrent.futures import ThreadPoolExecutor

from django.db import connection

from gameplay.models import Game, Player, Table
from gameplay.tables import store
from gameplay.tables.quick_match import quick_match
from tests.support.tables import (
    ONE_ROUND,
    Socket,
    everyone,
    open_socket,
    pass_deadline,
    play_together,
    rigged_table,
    waiting_table,
)


def names(view):
    return {seat: person["name"] for seat, person in view["people"].items() if person}


def test_people_choose_seats_and_the_host_starts_with_bots_in_the_rest(server):
    table = waiting_table()
    with (
        Socket(server, table.pk, table.south) as host,
        Socket(server, table.pk, Player.new_guest("Kit")) as friend,
    ):
        assert friend.view["seat"] is None
        assert friend.ask("sit", seat="S")["message"] == "South is taken"
        friend.ask("sit", seat="W")
        assert names(friend.ask("sit", seat="N")["view"]) == {"S": "Sam", "N": "Kit"}
        assert "only the host" in friend.ask("start")["message"]
        host.send("start")
        views = [one.until(lambda view: view["phase"] == "bidding") for one in (host, friend)]
        assert friend.ask("sit", seat="E")["message"] == "the game has started"
    assert [len(view["hand"]) for view in views] == [13, 13]
    assert set(views[0]["hand"]).isdisjoint(views[1]["hand"])


def test_when_the_host_is_gone_the_next_person_hosts(server):
    table = waiting_table("SW")
    with Socket(server, table.pk, table.guests["W"]) as friend:
        with Socket(server, table.pk, table.south):
            assert friend.view["host"] == "S"
        friend.until(lambda view: view["host"] == "W")
        view = friend.ask("start")["view"]
    assert (view["phase"], view["turn"], view["people"]["S"]["away"]) == ("bidding", "W", True)


def test_a_spectator_can_change_nothing(server):
    table = rigged_table(seats="SN")
    with Socket(server, table.pk, Player.new_guest()) as watcher:
        for kind in ("bid", "start", "leave", "back", "rematch", "say"):
            assert "you are watching" in watcher.ask(kind, bid=3, phrase="hello")["message"]
    assert store.version_of(table.pk) == table.version


def test_a_rematch_keeps_the_table_without_those_who_left_and_starts_once(server):
    table = rigged_table(seats="SWN", rules=ONE_ROUND)
    with everyone(server, table) as seated:
        play_together(list(seated.values()))
        seated["W"].ask("leave")
        for seat in "NSNS":
            seated[seat].send("rematch")
            seated[seat].send("ping")
            seated[seat].next("pong")
        south = seated["S"]
        assert names(south.until(lambda view: "host" in view)) == {"S": "Sam", "N": "Nia"}
        south.send("start")
        south.send("start")
        assert south.next("view")["view"]["scores"] == {"NS": 0, "EW": 0}
    assert (Table.objects.count(), Game.objects.count()) == (1, 2)


def test_a_phrase_reaches_everyone_and_chatter_is_slowed(server):
    table = rigged_table(seats="SN")
    with everyone(server, table) as seated:
        seated["S"].send("say", phrase="good_luck")
        said = seated["N"].next("said")
        assert (said["seat"], said["text"]) == ("S", "Good luck!")
        for _ in range(5):
            seated["S"].send("say", phrase="laugh")
        assert seated["S"].next("error")["code"] == "limit"


def test_a_quick_match_fills_up_with_bots_after_a_short_wait(server):
    (table_id, _), (again, _) = (quick_match(Player.new_guest()) for _ in range(2))
    table = Table.objects.get()
    assert table_id == again
    with Socket(server, table_id, table.players.first()) as socket:
        assert 0 < socket.view["seconds_left"] <= 15
        pass_deadline(table)
        assert len(names(socket.until(lambda view: view["phase"] == "bidding"))) == 2


def test_a_crowd_asking_for_quick_matches_at_once_fills_whole_tables(transactional_db):
    def ask(player):
        try:
            return quick_match(player)
        finally:
            connection.close()

    with ThreadPoolExecutor(6) as pool:
        list(pool.map(ask, [Player.new_guest() for _ in range(13)]))
    tables = sorted((row.players.count(), row.status) for row in Table.objects.all())
    assert tables == [(1, "waiting"), *[(4, "playing")] * 3]


def test_the_lobby_follows_public_tables_and_never_lists_a_private_one(server):
    waiting_table(access="private")
    rigged_table()
    with open_socket(server, "/ws/lobby/") as lobby:

        def listed():
            tables = json.loads(lobby.recv(timeout=10))["tables"]
            return [(table["id"], table["status"], names(table)) for table in tables]

        assert listed() == []
        table = waiting_table(access="public")
        assert listed() == [(table.pk, "waiting", {"S": "Sam"})]
        with Socket(server, table.pk, table.south) as host:
            host.ask("start")
            assert listed() == [(table.pk, "playing", {"S": "Sam"})]
            host.ask("leave")
        assert listed() == []
