"""Tables set up as a test needs them, and a client for their sockets."""

import json
import random
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import partial

from django.test import Client
from django.utils import timezone
from websockets.sync.client import connect

from bidding.versions import read_live
from gameplay.bots.search.settings import FULL_BUDGET
from gameplay.models import Player, Table
from gameplay.tables import opening, seating, store
from gameplay.tables.bot_seats import think
from gameplay.tables.changes import change
from gameplay.tables.moves import TableRun
from gameplay.tables.protocol import read_message
from gameplay.tables.referee import judge
from gameplay.tables.snapshot import Setup
from gameplay.tables.state import TableState
from gameplay.tables.views import table_view
from gameplay.turns.round_record import BidNote
from spades.notation import SEAT_LETTERS, read_hand
from spades.round import Round
from spades.rules import SHORT_GAME, Rules
from spades.seats import EAST
from spades.standing import Standing
from tests.support.processes import wait_until
from tests.support.spades import nearest, random_hands

ONE_ROUND = Rules(goal=1, floor=-1)
NAMES = {"S": "Sam", "W": "Wen", "N": "Nia", "E": "Eli"}


def waiting_table(
    seats="S", access="private", rules=SHORT_GAME, level="strong", clock=60, hints=False, partner=""
):
    """South has opened it. Its `guests` are by seat."""
    guests = {seat: Player.new_guest(NAMES[seat]) for seat in seats}
    table_id = opening.open_table(guests["S"], Setup(rules, level, access, clock, hints, partner))
    for seat in seats.replace("S", ""):
        opening.join(table_id, guests[seat], SEAT_LETTERS.index(seat))
    table = Table.objects.get(pk=table_id)
    table.guests, table.south = guests, guests["S"]
    return table


def rigged_table(scores=None, bags=None, rules=SHORT_GAME, seed=1, seats="S", number=1, **setup):
    """South is first to bid and to lead, in the round of that number."""
    table = waiting_table(seats, rules=rules, **setup)
    hands = random_hands(random.Random(seed), rules.pack)
    zeros = (0,) * rules.sides
    standing = Standing(scores or zeros, bags or zeros, number - 1)
    first = Round(dealer=EAST, hands=hands, standing=standing, rules=rules)

    def deal(waiting):
        dealt = seating.deal(waiting).table
        chosen = replace(dealt.setup, access="alone") if seats == "S" else dealt.setup
        return TableRun(replace(dealt, setup=chosen, state=TableState(first, number)))

    change(table.pk, deal)
    table.refresh_from_db()
    return table


def rearranged(table, bids=(), **fields):
    """Change the round, place any first bids, and let the bots move if it is their turn."""

    def decide(now):
        state = TableState(replace(now.state.round, **fields), now.state.number)
        for bid in bids:
            state = state.after_bid(bid, BidNote.of_guest(state.round, state.turn, bid))
        return TableRun(replace(now, state=state))

    change(table.pk, decide)
    return table


def think_fully(table):
    return think(TableRun(table), read_live(table.setup.rules.variant), FULL_BUDGET)


def finish_in_process(table, rounds=None, move_bots=think_fully):
    """With no server: play to the end of the game, or of so many rounds."""
    while (now := store.load(table.pk)).turn is not None and now.state.rounds_finished != rounds:
        if now.bot_to_move:
            change(table.pk, move_bots)
        else:
            move = some_move(table_view(now, now.turn)) | {"version": now.version}
            request = read_message(json.dumps(move))
            change(table.pk, partial(judge, player_id=now.people[now.turn].id, request=request))


def pass_deadline(table):
    """Bring it forward, and wait until a server has acted on it."""
    version = store.version_of(table.pk) + 1
    Table.objects.filter(pk=table.pk).update(due_at=timezone.now())
    wait_until(lambda: store.version_of(table.pk) >= version)


def session_of(player):
    client = Client()
    client.force_login(player)
    return client.session.session_key


def open_socket(server, path, player=None, headers=(), **options):
    """`player` may be the key of their session."""
    session = session_of(player) if isinstance(player, Player) else player
    cookie = {"Cookie": f"spades_session={session}"} if session else {}
    address = server.url.replace("http", "ws") + path
    options = {"proxy": None, "max_queue": None, "close_timeout": 1} | options
    return connect(address, additional_headers=cookie | dict(headers), **options)


def some_move(view, bid=3):
    if view["hand"] is None:
        return {"type": "look"}
    if view["legal_bids"]:
        return {"type": "bid", "bid": nearest(view["legal_bids"], bid)}
    if view.get("cards_to_pass"):
        return {"type": "pass", "cards": view["hand"][: view["cards_to_pass"]]}
    return {"type": "play", "card": view["legal_cards"][0]}


class Socket:
    def __init__(self, server, table_id, player=None, origin=None, kind="table", **options):
        self._path = f"/ws/{kind}/{table_id}/"
        self._open = lambda: open_socket(server, self._path, player, origin=origin, **options)
        self.received, self.texts = [], []

    def __enter__(self):
        self._opening = self._open()
        self.socket = self._opening.__enter__()
        self.first = self.receive()
        return self

    def __exit__(self, *error):
        self._opening.__exit__(*error)

    def receive(self, timeout=30):
        self.texts.append(self.socket.recv(timeout))
        message = json.loads(self.texts[-1])
        self.received.append(message)
        if "view" in message and (message["type"] == "view" or message["version"] > self.version):
            self.version, self.view = message["version"], message["view"]
        return message

    def until(self, condition):
        """Of the view."""
        while not condition(self.view):
            self.receive()
        return self.view

    def next(self, kind):
        while (message := self.receive())["type"] != kind:
            pass
        return message

    def send(self, kind, **fields):
        self.socket.send(json.dumps({"type": kind, "version": self.version} | fields))

    def ask(self, kind, **fields):
        self.send(kind, **fields)
        return self.receive()

    def wait_for_turn(self):
        self.until(lambda view: view["turn"] in (view["seat"], None))

    def make_move(self):
        move, version = some_move(self.view), self.version
        self.send(move.pop("type"), **move)
        while self.version == version:
            assert self.receive()["type"] != "error", self.received[-1]

    def move(self):
        """Make some legal move, and wait until the bots have answered."""
        self.make_move()
        self.wait_for_turn()

    def play_to_the_end(self):
        self.wait_for_turn()
        while not self.view["winner"]:
            self.move()


@contextmanager
def everyone(server, table):
    """A socket for each guest, by seat."""
    with ExitStack() as stack:
        sockets = {
            seat: stack.enter_context(Socket(server, table.pk, guest))
            for seat, guest in table.guests.items()
        }
        assert all(socket.first["type"] == "view" for socket in sockets.values()), server.log[-999:]
        yield sockets


def play_together(sockets, until=lambda view: view["winner"]):
    """Whoever is in turn moves, and all the rest are brought up to date."""
    while True:
        while len({socket.version for socket in sockets}) > 1:
            min(sockets, key=lambda socket: socket.version).receive()
        view = sockets[0].view
        if until(view):
            return view
        mover = next((socket for socket in sockets if socket.view["seat"] == view["turn"]), None)
        mover.make_move() if mover else sockets[0].receive()


def act(table, seat, kind, /, **fields):
    """With no server: send a message as that seat's guest, and return the table after it."""
    message = {"type": kind, "version": store.version_of(table.pk)} | fields
    request = read_message(json.dumps(message))
    change(table.pk, partial(judge, player_id=table.guests[seat].pk, request=request))
    return store.load(table.pk)


def with_top_spades(table):
    """South holds every spade but the two, and the ace of hearts."""
    hands = "2.KQJT98765432..", "..AKQJT98765432.", "AKQJT9876543.A..", "...AKQJT98765432"
    return rearranged(table, hands=tuple(map(read_hand, hands)))
