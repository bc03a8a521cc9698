import os
import shlex
import sys

import pytest

from gameplay.arena.entrants import read_entrant
from gameplay.arena.match import Match
from gameplay.bots.bot import Bot
from spades.errors import SpadesError
from tests.support.processes import MANAGE, TIME_TO_COMPILE, wait_until


def python(code):
    return "cmd:" + shlex.join([sys.executable, "-u", "-c", code])


def always(answer):
    return python(f"import sys\nfor _ in sys.stdin: print({answer!r})")


def test_advise_as_a_program_plays_just_as_the_bot_does():
    program = read_entrant(
        "cmd:" + shlex.join([*MANAGE, "advise", "--bot=strong"]), TIME_TO_COMPILE
    )
    outside, inside = (
        Match(side, Bot("rb+wrp"), games=20).play(jobs=2) for side in (program, Bot("strong"))
    )
    assert (outside.win_rate, outside.points_per_round) == (
        inside.win_rate,
        inside.points_per_round,
    )


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        (always("three"), "answered 'three', which is not a JSON object"),
        (always('{"bid": 15}'), "illegal move: 15 is not a bid"),
        (always('{"bid": "blind"}'), "seen its cards"),
        (always('{"bid": 3}'), "answered without a card"),
        (always('{"bid": 3, "card": "AS"}'), "illegal move: .* cannot play AS"),
        (always('{"error": "no idea"}'), "reported an error: no idea"),
        (python("raise SystemExit('out of cards')"), "status 1 .* last said: out of cards"),
        (python("while True: print('x' * 999, end='')"), "no end of line"),
        ("cmd:no-such-program", "cannot start"),
        ("cmd:", "needs a program"),
        ("cmd:'", "cannot read the command"),
    ],
    ids=lambda value: value[-25:],
)
def test_a_faulty_program_ends_the_match_with_the_cause(strong, name, cause):
    with pytest.raises(SpadesError, match=cause):
        Match(strong, read_entrant(name), games=100).play()


def test_a_program_that_hangs_is_reported_and_killed(strong, tmp_path):
    pid_file = tmp_path / "pid"
    hangs = python(
        f"import os, time; print(os.getpid(), file=open('{pid_file}', 'w', 1)); time.sleep(99)"
    )
    with pytest.raises(SpadesError, match=r"no answer within 1 s\nIt was asked: \{"):
        Match(read_entrant(hangs, timeout=1), strong, games=2).play(jobs=1)
    with pytest.raises(ProcessLookupError):
        os.kill(int(wait_until(pid_file.read_text)), 0)
