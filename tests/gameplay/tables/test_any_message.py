"""Whatever is sent, the socket answers, and the table stays a legal game."""

import json

from hypothesis import given, settings
from hypothesis import strategies as st

from gameplay.models import Player
from gameplay.tables import store
from tests.support.tables import Socket, everyone, rigged_table, some_move, waiting_table

KINDS = ["sync", "look", "bid", "play", "sit", "start", "back", "rematch", "say", "relay"]
ANYTHING = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=8),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=4), inner),
    max_leaves=4,
)
NEARLY_RIGHT = st.fixed_dictionaries(
    {"type": st.sampled_from(KINDS)},
    optional={
        "version": ANYTHING,
        "bid": st.integers(-1, 15) | st.just("blind") | ANYTHING,
        "card": st.from_regex(r"[2-9TJQKA][SHDC]", fullmatch=True) | ANYTHING,
        "seat": st.sampled_from("NESW") | ANYTHING,
        "phrase": st.just("hello") | ANYTHING,
    },
)
LEGAL = st.just(some_move)
NOISE = st.text(max_size=40) | st.binary(max_size=40) | ANYTHING.map(json.dumps)
STEPS = st.lists(
    st.tuples(st.integers(0, 2), NEARLY_RIGHT | LEGAL | NOISE), min_size=10, max_size=40
)


def written(step, socket):
    if step is some_move:
        is_asked = socket.view["seat"] and socket.view.get("turn") == socket.view["seat"]
        step = some_move(socket.view) if is_asked else {"type": "start"}
    return json.dumps({"version": socket.version} | step) if isinstance(step, dict) else step


def test_no_sequence_of_messages_harms_a_table(server):
    @settings(max_examples=30)
    @given(started=st.booleans(), steps=STEPS)
    def send_all(started, steps):
        table = rigged_table(scores=(0, 100), seats="SW") if started else waiting_table("SW")
        with (
            everyone(server, table) as seated,
            Socket(server, table.pk, Player.new_guest()) as third,
        ):
            sockets = [*seated.values(), third]
            for who, step in steps:
                socket, version = sockets[who], store.version_of(table.pk)
                while socket.version < version:
                    socket.receive()
                seen = len(socket.received)
                socket.socket.send(written(step, socket))
                socket.send("ping")
                now = socket.next("pong")["version"]
                errors = [answer for answer in socket.received[seen:] if answer["type"] == "error"]
                assert now - version <= (0 if errors else 1)
                assert all(error["message"] and error["code"] != "server" for error in errors)
        assert len(store.load(table.pk).seated) >= 2

    send_all()
