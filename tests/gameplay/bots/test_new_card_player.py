"""A row is all that tables, the coach and the arena need to know of a card player."""

import json
import re
import subprocess

import pytest

from gameplay.bots.card_players import CARD_PLAYERS, register
from gameplay.models import StoredSeat
from spades.errors import MalformedError
from spades.notation import read_card
from tests.support.folders import ROOT
from tests.support.new_card_player import PROGRAM
from tests.support.processes import Server, environment
from tests.support.tables import ONE_ROUND, Socket, rigged_table


@pytest.mark.long
def test_it_is_met_at_a_table_under_the_governor_and_gives_the_hints(transactional_db):
    table = rigged_table(rules=ONE_ROUND, level="expert", hints=True)
    with Server("--no-nightly", program=PROGRAM) as server:
        with Socket(server, table.pk, table.south) as south:
            for _ in range(4):
                south.move()
                highest = max(south.view["legal_cards"], key=read_card)
                assert south.ask("hint")["card"] == highest
            south.play_to_the_end()
        log = server.log
    assert "Traceback" not in log
    threads = set(re.findall(r"Weighing \d+ samples on ([a-z]+)", log))
    assert "thinking" in threads
    assert "database" not in threads
    governed = {"learned+highest", "learned+highest:1000", "learned+highest:250", "learned+wrp"}
    stored = StoredSeat.objects.filter(round__number=1, player=None).values_list("bot", flat=True)
    assert len(stored) == 3
    assert set(stored) <= governed


def test_it_plays_in_the_arena_on_the_budget_that_its_name_gives():
    command = [*PROGRAM, "arena", "strong", "bis+highest:7", "--games=10", "--jobs=1", "--json"]
    ended = subprocess.run(
        command, cwd=ROOT, env=environment(), capture_output=True, text=True, check=True
    )
    assert set(re.findall(r"Weighing (\d+) samples", ended.stderr)) == {"7"}
    assert json.loads(ended.stdout)["win_rate"] > 0.5


def test_a_name_cannot_be_taken_twice():
    with pytest.raises(MalformedError, match="called 'srp' already"):
        register(CARD_PLAYERS[0])
