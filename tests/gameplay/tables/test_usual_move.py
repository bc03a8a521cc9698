"""The short way with a card makes the run that the referee and the bots would, or leaves it."""

import json
import random
from dataclasses import replace

import pytest

from bidding.versions import read_live
from gameplay.tables import store
from gameplay.tables.bot_seats import move_bot
from gameplay.tables.protocol import PlayCard, read_message
from gameplay.tables.quick_bots import build_quick_bots
from gameplay.tables.referee import judge
from gameplay.tables.refusals import RefusedError
from gameplay.tables.usual_move import card_with_answers
from gameplay.tables.views import table_view
from spades.chance import seeded
from spades.presets import PRESETS
from spades.rules import Rules
from tests.support.tables import rigged_table, some_move

pytestmark = pytest.mark.django_db
SETUPS = [
    *({"rules": preset.rules} for preset in PRESETS.values()),
    {"rules": Rules(variant="solo")},
    {"rules": Rules(nil_pass=2), "level": "casual"},
    {"seats": "SW"},
    {"seats": "SN", "level": "casual"},
    {"level": "casual", "partner": "strong"},
]


def with_bots(run, live, dice):
    while run.table.bot_to_move:
        run = move_bot(run, live, 0, dice)
    return run


def the_long_way(table, player_id, move, live):
    try:
        return with_bots(judge(table, player_id, move), live, seeded(1))
    except RefusedError:
        return None


def test_for_any_card_from_anyone_at_any_version():
    taken, rng = 0, random.Random(0)
    for seed, setup in enumerate(SETUPS):
        table = store.load(rigged_table(seed=seed, **setup).pk)
        live, faces = read_live(table.setup.rules.variant), [*table.setup.rules.pack.by_face, "BJ"]
        build_quick_bots(table.setup, live)
        while table.turn is not None and table.state.number == 1:
            usual = some_move(table_view(table, table.turn)) | {"version": table.version}
            versions = table.version, table.version + 1
            for person in table.seated.values():
                for card in [usual.get("card", "AS"), *rng.sample(faces, 3)]:
                    for version in versions:
                        move, dice = PlayCard(type="play", version=version, card=card), seeded(1)
                        if run := card_with_answers(table, person.id, move, live, dice):
                            long_way = the_long_way(table, person.id, move, live)
                            assert with_bots(run, live, dice) == long_way
                            taken += 1
            move = read_message(json.dumps(usual))
            after = the_long_way(table, table.people[table.turn].id, move, live).table
            table = replace(after, version=table.version + 1)
    assert taken > 100


def test_it_leaves_a_table_at_which_a_bot_plays_for_someone():
    table, live = store.load(rigged_table(seats="SW").pk), read_live()
    build_quick_bots(table.setup, live)
    played = table.state.round.bid(3).bid(3).bid(3).bid(3)
    table = replace(table, state=replace(table.state, round=played))
    move = PlayCard(**some_move(table_view(table, 2)), version=table.version)
    runs = [
        card_with_answers(one, table.people[2].id, move, live, seeded(0))
        for one in (table, table.with_away(3, away=True))
    ]
    assert list(map(bool, runs)) == [True, False]
