import json
import select
import subprocess

import pytest

from gameplay.bots.advice import answer_line
from spades.formats import LONGEST_LINE
from tests.support.folders import with_compiled_code
from tests.support.processes import MANAGE, TIME_TO_COMPILE, environment, manage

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


def answer_to(bot, **changes):
    return json.loads(answer_line(bot, json.dumps(WORKED | changes)))


@pytest.mark.parametrize(
    ("misspelt", "advice"),
    [
        ({"score": {"NS": 0, "EW": 490}}, '"score" (did you mean "scores"?)'),
        ({"play": "AS"}, '"play" (did you mean "plays"?)'),
        ({"goal": 200}, '"goal" (it belongs inside "rules")'),
        ({"id": 7, "note": ""}, 'keys "id", "note"'),
    ],
)
def test_a_key_that_it_ignores_is_named_in_a_warning(strong, misspelt, advice):
    answer = answer_to(strong, **misspelt)
    assert advice in answer.pop("warning")
    assert answer == answer_to(strong)


def test_an_error_that_a_misspelt_key_causes_names_that_key_too(strong):
    answer = answer_to(strong, seat=None, seats="S")
    assert (answer["error"], '"seats"' in answer["warning"]) == ("seat is missing", True)


def numbered(write):
    return {
        "bids": [write(3)],
        "dealer": "N",
        "round": write(4),
        "scores": {"NS": write(-50), "EW": write(190)},
        "bags": {"NS": write(9), "EW": write(0)},
        "rules": {"Goal": write(200), "floor": write(-100), "minimum_bid": write(4)},
    }


@pytest.mark.parametrize("write", [float, str, " {}.0 ".format])
def test_a_whole_number_may_be_written_as_text_or_with_a_point(strong, write):
    assert answer_to(strong, **numbered(write)) == answer_to(strong, **numbered(int))
    assert "bid" in answer_to(strong, **numbered(write))


@pytest.mark.parametrize("goal", [200.5, "200.5", "two hundred", "", True, 1e300, "0"])
def test_what_is_not_a_whole_number_in_range_is_still_refused(strong, goal):
    assert answer_to(strong, rules={"goal": goal})["error"].startswith("rules.goal: ")


def test_a_line_past_the_limit_is_refused_before_it_ends_and_the_next_is_answered():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([*MANAGE, "advise", "--bot=strong"], env=environment(), **pipes) as run:
        run.stdin.write(b"[" + b"1," * (LONGEST_LINE // 2 + 5000))
        run.stdin.flush()
        assert select.select([run.stdout], [], [], TIME_TO_COMPILE)[0]
        assert b"at most 1,000,000 characters" in run.stdout.readline()
        longest = json.dumps(WORKED).rjust(LONGEST_LINE)
        rest = run.communicate(b"1," * 2 * LONGEST_LINE + f"1]\n{longest}\n".encode())[0]
    assert json.loads(rest)["bid"] == 6


def test_a_hand_may_be_written_as_in_a_column_and_a_guess_is_shown(strong):
    def ask(hand, **more):
        return json.loads(
            answer_line(strong, json.dumps({"seat": "S", "dealer": "E", "hand": hand, **more}))
        )

    guessed = ask("N: KJxx ATxxx void Qxxx")
    assert guessed.pop("hand") == "KJ73.AT853..Q853"
    assert guessed == ask("KJ73.AT853..Q853") == ask("♠KJ73 ♥A10853 ♣Q853")
    assert (
        "name each in place of x"
        in ask("KJxx ATxxx - Qxxx", dealer="N", bids=[3] * 4, plays="2D")["error"]
    )


def test_an_unknown_key_inside_the_rules_is_a_warning(strong):
    line = {"seat": "S", "dealer": "E", "hand": "AKJ62.AQ.Q.K9543", "rules": {"Gaol": 200}}
    answer = json.loads(answer_line(strong, json.dumps(line)))
    assert answer["warning"] == 'ignored the unknown key "rules.gaol" (did you mean "goal"?)'
    assert "bid" in answer
