import json
import subprocess

import pytest

from tests.support.folders import with_compiled_code
from tests.support.processes import MANAGE, environment, manage

WORKED = {"seat": "S", "dealer": "E", "hand": "AKJ62.AQ.Q.K9543", "bids": []}


def test_it_answers_each_line_at_once_reads_on_after_errors_and_needs_no_database(tmp_path):
    env = environment(SPADES_DATA_DIR=with_compiled_code(tmp_path))
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([*MANAGE, "advise"], env=env, **pipes) as adviser:

        def ask(line):
            print(
                line if isinstance(line, str) else json.dumps(line), file=adviser.stdin, flush=True
            )
            return json.loads(adviser.stdout.readline())

        bid = ask(WORKED)
        assert (bid["bid"], bid["nil_value"], round(bid["hand_takes"], 2)) == (6, 0, 5.97)
        assert "Invalid JSON" in ask("{")["error"]
        assert "seat is missing" in ask({"dealer": "E"})["error"]
        assert ask(WORKED | {"bids": [6, 2, 2, 2]}).keys() == {"card", "reason"}
        assert ask({"seat": "S", "dealer": "E"}) == {"look": True}
        desperate = {"seat": "S", "dealer": "S", "bids": [3] * 3, "scores": {"NS": 330, "EW": 450}}
        assert ask(desperate)["bid"] == "blind"
    assert adviser.returncode == 0
    assert [path.name for path in tmp_path.iterdir()] == ["compiled"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_it_reads_files_saved_on_windows(encoding):
    text = f"{json.dumps(WORKED).lower()}\r\n\r\n" * 2
    answers = manage("advise", stdin=text.encode(encoding)).stdout.splitlines()
    assert [json.loads(answer)["bid"] for answer in answers] == [6, 6]


def test_an_unknown_bot_is_one_line_of_error():
    result = manage("advise", "--bot", "best")
    assert (result.returncode, result.stderr.count(b"\n")) == (1, 1)
    assert b"no bot is called 'best'" in result.stderr
