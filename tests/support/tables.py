"""Tables set up as a test needs them, and a client for their sockets."""

import json
import random

from django.test import Client
from websockets.sync.client import connect

from gameplay.models import Player, Table
from gameplay.tables import store
from gameplay.tables.state import TableState
from spades.round import Round
from spades.rules import SHORT_GAME
from spades.seats import EAST
from spades.standing import Standing
from tests.support.spades import random_hands


def rigged_table(scores=(0, 0), bags=(0, 0), rules=SHORT_GAME, seed=1, level="strong"):
    """A guest sits South, and is first to bid and to lead."""
    table = store.open_table(Player.new_guest(), rules, level)
    hands = random_hands(random.Random(seed))
    first = Round(dealer=EAST, hands=hands, standing=Standing(scores, bags), rules=rules)
    Table.objects.filter(pk=table.pk).update(state=TableState(first).to_json())
    return table


def session_of(player):
    client = Client()
    client.force_login(player)
    return client.cookies["sessionid"].value


class Socket:
    def __init__(self, server, table_id, player=None, origin=None):
        headers = {"Cookie": f"sessionid={session_of(player)}"} if player else {}
        address = f"{server.url.replace('http', 'ws')}/ws/table/{table_id}/"
        self._opening = connect(address, additional_headers=headers, origin=origin, proxy=None)
        self.received = []

    def __enter__(self):
        self.socket = self._opening.__enter__()
        self.first = self.receive()
        return self

    def __exit__(self, *error):
        self._opening.__exit__(*error)

    def receive(self):
        message = json.loads(self.socket.recv(timeout=30))
        self.received.append(message)
        if "view" in message:
            self.version, self.view = message["version"], message["view"]
        return message

    def send(self, kind, **fields):
        self.socket.send(json.dumps({"type": kind, "version": self.version} | fields))

    def ask(self, kind, **fields):
        self.send(kind, **fields)
        return self.receive()

    def wait_for_turn(self):
        while self.view["turn"] not in (self.view["seat"], None):
            self.receive()

    def move(self):
        """Make some legal move, and wait until the bots have answered."""
        if self.view["hand"] is None:
            answer = self.ask("look")
        elif self.view["legal_bids"]:
            answer = self.ask("bid", bid=min(3, self.view["legal_bids"][-1]))
        else:
            answer = self.ask("play", card=self.view["legal_cards"][0])
        assert answer["type"] == "update", answer
        self.wait_for_turn()

    def play_to_the_end(self):
        self.wait_for_turn()
        while not self.view["winner"]:
            self.move()
