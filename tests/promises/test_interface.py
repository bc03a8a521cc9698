"""The names that outside programs rely on. interface.txt may gain lines, and never loses one."""

import json
import re
from io import StringIO
from pathlib import Path
from typing import get_args

import pytest
from django.core.management import call_command, get_commands, load_command_class
from django.urls import get_resolver

from bidding.bidders import BIDDERS
from gameplay.bots.advice import answer_line
from gameplay.bots.names import LEVELS
from gameplay.tables import protocol
from gameplay.tables.phrases import SAYINGS
from gameplay.tables.refusals import ErrorCode
from spades.decks import DECKS
from spades.rules import VARIANTS, Rules
from tests.support.tables import Socket, finish_in_process, open_socket, rigged_table, waiting_table

PINNED = (Path(__file__).parent / "interface.txt").read_text().splitlines()


def assert_kept(kind, names):
    pinned = {line.removeprefix(f"{kind} ") for line in PINNED if line.startswith(f"{kind} ")}
    assert pinned
    assert pinned - set(names) == set()


def fields(value, path):
    """The path of each, with seats, sides, suits, cards and bids as `*`."""
    if isinstance(value, list):
        for item in value:
            yield from fields(item, path)
    elif isinstance(value, dict):
        for key, item in value.items():
            is_name = re.fullmatch("[a-z][a-z_0-9]+", key) and not path.endswith(".suits")
            yield from fields(item, f"{path}.{key if is_name else '*'}")
    else:
        yield path


def test_commands_and_their_flags():
    ours = {
        name: app
        for name, app in get_commands().items()
        if app in ("gameplay", "community", "spadesweb")
    }
    assert_kept(
        "command",
        (
            f"{name} {flag}"
            for name, app in ours.items()
            for action in load_command_class(app, name).create_parser("", name)._actions
            for flag in action.option_strings or [action.dest]
        ),
    )


def test_routes():
    def routes(patterns, start="/"):
        for route in patterns:
            path = start + str(route.pattern).strip("^$")
            yield from (
                routes(route.url_patterns, path) if hasattr(route, "url_patterns") else [path]
            )

    assert_kept("route", routes(get_resolver().url_patterns))


def test_names():
    named = {"level": LEVELS, "bidder": BIDDERS, "variant": VARIANTS, "deck": DECKS}
    named |= {"phrase": SAYINGS, "error": get_args(ErrorCode), "rule": Rules.model_fields}
    assert_kept("name", (f"{kind} {name}" for kind, names in named.items() for name in names))


def test_what_a_client_may_send():
    assert_kept(
        "request",
        (
            f"{kind}.{name}"
            for model in get_args(protocol.Message)
            for kind in get_args(model.model_fields["type"].annotation)
            for name in model.model_fields
        ),
    )


def test_what_the_server_sends(server):
    table = waiting_table(access="public", rules=Rules(round_limit=1), hints=True)
    with (
        Socket(server, table.pk, table.south) as socket,
        open_socket(server, "/ws/lobby/") as lobby,
    ):
        while not (listing := json.loads(lobby.recv(30)))["tables"]:
            pass
        socket.ask("start")
        for _ in range(2):
            socket.wait_for_turn()
            socket.send("hint")
            socket.next("hint")
            socket.move()
        socket.send("say", phrase="hello")
        socket.next("said")
        socket.play_to_the_end()
        for kind in ("sync", "ping", "nonsense"):
            socket.ask(kind)
    # A hand that is dealt at random may have no card for a hint to count.
    rigged = rigged_table(hints=True)
    with Socket(server, rigged.pk, rigged.south) as another:
        another.send("hint")
        assert another.next("hint")["cards"]
    messages = [*socket.received, *another.received, listing]
    assert_kept("message", (path for one in messages for path in fields(one, one["type"])))


@pytest.mark.django_db(transaction=True)
def test_what_commands_print(expert):
    def printed(*command):
        call_command(*command, stdout=(out := StringIO()))
        return json.loads(out.getvalue().splitlines()[0])

    finish_in_process(rigged_table(), rounds=1)
    blind = {"seat": "S", "dealer": "E"}
    bid = blind | {"hand": "AKJ62.AQ.Q.K9543"}
    positions = {"score": 0}, blind, bid, bid | {"bids": [6, 2, 2, 2]}
    outputs = {
        "advise": [json.loads(answer_line(expert, json.dumps(line))) for line in positions],
        "arena": printed("arena", "strong", "casual", "--games=20", "--json"),
        "export_rounds": printed("export_rounds"),
        "retrain": printed("retrain", "--no-prior", "--json"),
    }
    assert_kept("json", (path for name, value in outputs.items() for path in fields(value, name)))
