"""Choosing rules through the site's forms."""

import re
from html import unescape

from gameplay.models import Table
from spades.presets import PRESETS
from spades.rules import Rules

TOURNAMENT = PRESETS["tournament"].rules
ONE_CHANGE_EACH = {name: not usual for name, usual in Rules() if isinstance(usual, bool)} | {
    "variant": "solo",
    "deck": "joker-joker-deuce",
    "goal": 250,
    "floor": -50,
    "round_limit": 5,
    "bag_penalty": 50,
    "nil_points": 60,
    "minimum_bid": 3,
    "sets_to_lose": 3,
    "overtrick_points": -10,
    "nil_pass": 3,
    "blind_nil_pass": 1,
    "ten_points": 300,
}


def opened_rules():
    return Rules(**Table.objects.latest("moved_at").rules)


def open_table(client, **fields):
    """Open a table in the lobby, and return its rules."""
    assert client.post("/lobby/", fields).status_code == 302
    return opened_rules()


def offered(response):
    """What a page says of the rules that its form has chosen, such as "Rules: Classic to 500"."""
    assert response.status_code == 200
    parts = re.findall(r'id="rules-(?:label|name|brief)">([^<]+)', response.text)
    return unescape(": ".join(parts))
