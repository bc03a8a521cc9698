"""types.js describes what the server sends: `tsc` checks real messages against it."""

import json
import subprocess

import pytest

from gameplay.models import Player
from spades.rules import Rules
from tests.support.folders import ROOT
from tests.support.processes import skip_unless
from tests.support.tables import Socket, everyone, play_together, rigged_table, waiting_table

TYPES = ROOT / "frontend/static/frontend/js/tables/types.js"
HOUSE_RULES = {"blind_six": True, "bids_by_side": True, "nil_pass": 1, "sets_to_lose": 1}


@pytest.fixture
def complaints(tmp_path):
    tsc = ROOT / "node_modules" / ".bin" / "tsc"
    skip_unless(tsc.exists(), "no tsc: run `make check` once")

    def about(messages, sides='"NS" | "EW"'):
        # The browser's `Side` covers both kinds of table, and one game has only one kind.
        types = TYPES.read_text().replace('"NS" | "EW" | Seat', sides)
        (tmp_path / "types.js").write_text(types.replace('"../', f'"{TYPES.parents[1]}/'))
        lines = ['/** @import { Message } from "./types.js" */', "/** @type {Message} */ let one;"]
        lines += [f"one = {json.dumps(message)};" for message in messages]
        (tmp_path / "messages.js").write_text("\n".join(lines))
        project = {"extends": str(ROOT / "tsconfig.json"), "include": ["messages.js"]}
        (tmp_path / "tsconfig.json").write_text(json.dumps(project))
        command = [tsc, "--project", tmp_path]
        return subprocess.run(command, capture_output=True, text=True, check=False).stdout

    return about


def with_hints(server, table):
    with Socket(server, table.pk, table.south) as south:
        for _ in range(4):
            south.wait_for_turn()
            south.send("hint")
            south.next("hint")
            south.move()
        south.play_to_the_end()
        for kind in ("sync", "ping", "nonsense"):
            south.ask(kind)
    return south.received


def among_friends(server):
    table = waiting_table("SW", "public", Rules(round_limit=1, variant="solo", deck="jokers"))
    with (
        everyone(server, table) as seated,
        Socket(server, table.pk, Player.new_guest()) as watching,
    ):
        seated["S"].send("say", phrase="hello")
        seated["S"].send("start")
        seated["S"].until(lambda view: view["phase"] != "waiting")
        play_together([*seated.values(), watching])
    return [message for socket in (*seated.values(), watching) for message in socket.received]


@pytest.mark.long
def test_what_the_server_sends_has_the_types_that_the_browser_expects(server, complaints):
    rules = Rules(round_limit=1, **HOUSE_RULES)
    messages = with_hints(server, rigged_table((0, 100), rules=rules, hints=True))
    messages += with_hints(server, rigged_table(rules=Rules(round_limit=1), hints=True))
    solo = among_friends(server)
    kinds = {one["type"] for one in messages + solo}
    assert kinds == {"view", "update", "hint", "said", "pong", "error"}
    assert not (found := complaints(messages) + complaints(solo, "Seat")), found[:2000]

    changed = messages[0] | {"view": messages[0]["view"] | {"unheard_of": 1}}
    assert "unheard_of" in complaints([changed])
