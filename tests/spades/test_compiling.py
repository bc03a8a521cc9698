"""Plain scripts, each in a process of its own."""

import os
import subprocess
import sys

import pytest

from spades.compiler.folders import is_ours
from tests.support.folders import ROOT
from tests.support.processes import TIME_TO_COMPILE


def script(code, **variables):
    ours = {name: value for name, value in os.environ.items() if "DJANGO" not in name}
    ended = subprocess.run(
        [sys.executable, "-W", "error::RuntimeWarning", "-c", code],
        cwd=ROOT,
        env=ours | {name: str(value) for name, value in variables.items()},
        capture_output=True,
        text=True,
        timeout=TIME_TO_COMPILE,
        check=False,
    )
    assert ended.returncode == 0, ended.stderr[-3000:]
    return ended.stdout


COUNT_COMPILING = """
import sys
from numba.core import event
with event.install_recorder("numba:compile") as compiling:
    from gameplay.arena.match import Match
    from spades.round import Round
    Round.deal().bid(3).legal_bids
print(len(compiling.buffer) > 0, "django" in sys.modules)
"""


@pytest.mark.long
def test_a_script_compiles_once_into_the_data_folder_and_needs_no_django(tmp_path):
    folder = tmp_path / "data"
    runs = [script(COUNT_COMPILING, SPADES_DATA_DIR=folder) for _ in range(2)]
    assert runs == ["True False\n", "False False\n"]
    assert folder.stat().st_mode & 0o077 == 0

    for file in folder.rglob("*.nb?"):
        file.write_bytes(file.read_bytes()[:100])
    runs = [script(COUNT_COMPILING, SPADES_DATA_DIR=folder) for _ in range(2)]
    assert runs == ["True False\n", "False False\n"]


def test_a_script_runs_where_it_cannot_write(tmp_path):
    (tmp_path / "file").touch()
    assert script(COUNT_COMPILING, SPADES_DATA_DIR=tmp_path / "file" / "data") == "True False\n"


def test_only_what_compiled_code_depends_on_makes_it_compile_again():
    depended_on = "spades/scoring.py", "spades/rules.py", "gameplay/bots/search/settings.py"
    mere_words = "spades/plain_rules.py", "spades/house_rules.py", "spades/rule_sentences.py"
    assert all(is_ours(ROOT / name) for name in depended_on)
    assert not any(is_ours(ROOT / name) for name in mere_words)


SOMEONE_ELSES = """
import os, numba, numpy as np
from llvmlite import binding
before = dict(os.environ), numba.config.CACHE_DIR
options, binding.set_option = [], lambda *option: options.append(option)
{}
@numba.njit
def last(record, index):
    return record.xs[index] + record.xs[-1]
record = np.array([(7, [1, 2, 3])], [("before", "i8"), ("xs", "i8", 3)]).view(np.recarray)[0]
print(last(record, -1), options, before == (dict(os.environ), numba.config.CACHE_DIR))
"""


@pytest.mark.long
def test_importing_and_compiling_ours_changes_nobody_elses_code(tmp_path):
    ours = "import gameplay.arena.match, spades.round; spades.round.Round.deal()"
    alone = script(SOMEONE_ELSES.format(""))
    assert alone.startswith("6 ")
    assert script(SOMEONE_ELSES.format(ours), SPADES_DATA_DIR=tmp_path) == alone


DECISIONS = """
from gameplay.arena.match import Match
from gameplay.bots.bot import Bot
from spades.round import Round
from spades.rules import Rules
from gameplay.turns.python import after_turn
for first, second, rules in [
    ("noisy-bis+srp", "rb+wrp", Rules(round_limit=3)),
    ("ms+uct2:3", "io+srp", Rules(variant="solo", deck="jokers", round_limit=1)),
    ("bis+net", "erratic-bis+net", Rules(variant="solo", deck="jokers", round_limit=1)),
    ("bis+search:1", "bis*+srp", Rules(variant="whiz", deck="jokers-deuces", round_limit=1)),
]:
    for log in Match(Bot(first), Bot(second), 2, 5, rules).digests(lambda log: log):
        print(log["board"]["bids"].tolist(), log["board"]["plays"].tolist(), log["points"].tolist())
played = Round.deal(seed=1).bid(3).bid(2).bid(4)
advice = Bot("expert").explain_bid(played.position())
print(advice.bid, advice.reason)
while not played.is_over:
    played = after_turn(Bot("strong"), played)
print(played.plays, played.standing_after, played.scores)
"""


@pytest.mark.long
def test_without_the_compiler_the_bots_make_the_same_decisions():
    assert script(DECISIONS, NUMBA_DISABLE_JIT=1) == script(DECISIONS)


def test_with_bounds_checks_a_bad_index_is_an_error_even_if_unchecked_code_is_cached():
    overrun = """
from spades.board import Board
from spades.scoring import score
try:
    score(Board.new(), -1)
except IndexError:
    print("caught")
"""
    assert script(overrun) == ""
    assert script(overrun, NUMBA_BOUNDSCHECK=1) == "caught\n"
