"""People with accounts, who use the site's pages through Django's test client."""

from dataclasses import replace
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

from django.core.management import call_command

from community.friends import befriend
from frontend.accounts.keys import key_of_person
from gameplay.models import Player, Table
from gameplay.tables import opening, seating
from gameplay.tables.changes import change
from gameplay.tables.snapshot import Setup
from spades.notation import SEAT_LETTERS
from spades.rules import SHORT_GAME
from tests.support.accounts import Stranger
from tests.support.tables import ONE_ROUND, finish_in_process

AS_A_SCRIPT = {"headers": {"Accept": "application/json"}}
FRIENDLY = Setup(SHORT_GAME, "casual", "private", friendly=True)


class User(Stranger):
    def __init__(self, name, *, guest=False):
        super().__init__()
        self.player = Player.new_guest(name) if guest else Player.objects.create(username=name)
        self.key, self.id = key_of_person(self.player), self.player.pk
        self.force_login(self.player)

    def do(self, verb, other, **fields):
        """Press that button about the other person, and return the text of the next page."""
        return self.post(f"/people/{other.key}/{verb}/", fields, follow=True).text

    def sees(self, path):
        return self.get(path, follow=True).text

    def as_stored(self):
        return Player.objects.get(pk=self.id)


def friends(*names):
    """The first is a friend of each of the others."""
    first, *others = users = list(map(User, names))
    for other in others:
        befriend(first.player, other.player)
        befriend(other.player, first.player)
    return users


def moderator(name="Morgan"):
    user = User(name)
    call_command("moderator", name, verbosity=0)
    return user


def table_of(*, dealt=False, setup=FRIENDLY, **seated):
    """Give users by seat, and changes to the setup by name. South opens the table."""
    users = {seat: seated.pop(seat) for seat in SEAT_LETTERS if seat in seated}
    table_id = opening.open_table(users["S"].player, replace(setup, **seated))
    for seat, user in users.items():
        opening.join(table_id, user.player, SEAT_LETTERS.index(seat))
    if dealt:
        change(table_id, seating.deal)
    table = Table.objects.get(pk=table_id)
    table.guests = {seat: user.player for seat, user in users.items()}
    return table


def game_alone(player, rules=ONE_ROUND, **setup):
    table = Table.objects.get(pk=opening.open_table(player, Setup(rules, "casual", **setup)))
    finish_in_process(table)
    return Table.objects.get(pk=table.pk).game


def post(server, user, path, **fields):
    """Post to a real server as the user, and return the text of the page that follows."""
    token = "t" * 32
    cookies = f"spades_session={user.session.session_key}; csrftoken={token}"
    body = urlencode(fields | {"csrfmiddlewaretoken": token}).encode()
    with build_opener(ProxyHandler({})).open(
        Request(server.url + path, body, {"Cookie": cookies}), timeout=30
    ) as page:
        return page.read().decode()
