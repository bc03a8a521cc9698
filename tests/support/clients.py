"""A player who carries on through faults as the browser does, and remembers what was confirmed."""

import threading
import time
from itertools import cycle

from websockets.exceptions import WebSocketException

from tests.support.tables import Socket, session_of, some_move

PATIENCE = 90
BIDS = {"N": 9, "S": 9, "E": 1, "W": 1}
"""So that one side soon falls to the floor. If both overbid, they would tie and play on."""


class Stubborn(threading.Thread):
    """Tries each server in turn, as a proxy would."""

    def __init__(self, servers, table, seat):
        super().__init__(daemon=True)
        self.servers, self.table_id, self.seat = cycle(servers), table.pk, seat
        self.session = session_of(table.guests[seat])
        self.confirmed, self.view, self.connections = [], None, 0

    def run(self):
        deadline = time.monotonic() + PATIENCE
        while not (self.view and self.view["winner"]) and time.monotonic() < deadline:
            try:
                with Socket(next(self.servers), self.table_id, self.session) as socket:
                    self.connections += 1
                    self._play(socket, deadline)
            except (OSError, WebSocketException):
                time.sleep(0.2)

    def _play(self, socket, deadline):
        sent = None
        while "view" in socket.first and time.monotonic() < deadline:
            view = self.view = socket.view
            if view["winner"]:
                return
            if view["turn"] == self.seat and (sent is None or sent[0] != socket.version):
                sent = socket.version, view["round"], some_move(view, BIDS[self.seat])
                time.sleep(0.02)
                socket.send(sent[2]["type"], **sent[2])
            try:
                message = socket.receive(timeout=0.5)
            except TimeoutError:
                socket.send("ping")
                continue
            if message["type"] == "pong" and message["version"] > socket.version:
                socket.send("sync")
            elif message["type"] == "update" and message["events"][0].get("seat") == self.seat:
                self.confirmed.append(sent[1:])
