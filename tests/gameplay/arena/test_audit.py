"""The audit finds the slips of a bot that makes them, and says where."""

import json
import shlex
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from gameplay.audit.judging import Judge
from gameplay.bots.bot import Bot
from spades.formats import PositionLine, parse
from spades.notation import read_card_set
from tests.support.folders import CASES
from tests.support.processes import MANAGE
from tests.support.spades import card, position

JUDGE = Judge([Bot("strong")] * 4, {}, seed=1)


def slip(kind):
    cases = map(json.loads, (CASES / "slips.jsonl").read_text().splitlines())
    case = next(one for one in cases if one["kind"].startswith(kind))
    return parse(PositionLine, json.dumps(case["position"])).position()


def kinds(findings):
    return [one.kind for one in findings]


def test_proofs_find_a_kept_ace_and_a_bid_that_cannot_win():
    passing, last = slip("nil-passes"), slip("last-round")
    kept, given = (read_card_set(cards, passing.rules.pack) for cards in ("KH AD", "AS AD"))
    assert kinds(JUDGE.pass_cards(passing, kept)) == ["nil that keeps a sure trick"]
    assert kinds(JUDGE.bid(last, 3, None)) == ["bid that cannot win"]
    assert [*JUDGE.pass_cards(passing, given), *JUDGE.bid(last, 6, None)] == []


def test_a_play_out_finds_a_nil_that_is_far_from_its_stated_chance():
    assert kinds(JUDGE.bid(slip("clubs-first"), 0, 0.71)) == ["rash nil", "nil's chance too high"]


def test_the_deep_search_finds_an_uncovered_nil():
    asked = position("K4.A32.J72.A8652", [3, 0, 4, 3], "4H 9H 5H")
    assert kinds(JUDGE.card(asked, card("2H"))) == ["cover"]
    assert kinds(JUDGE.card(asked, card("AH"))) == []


@pytest.mark.long
def test_the_command_finds_the_same_in_a_bot_and_in_a_program_and_gives_each_position():
    program = "cmd:" + shlex.join(map(str, [*MANAGE, "advise", "--bot", "casual"]))
    out, totals = StringIO(), StringIO()
    options = ["--preset=Clubs first", "--rounds=4", "--plays-like=casual", "--json"]
    call_command("audit", "casual", program, *options, stdout=out, stderr=totals)
    found = [json.loads(line) for line in out.getvalue().splitlines()]
    ours, its = (
        [one["position"] for one in found if one["bot"] == bot] for bot in ("casual", program)
    )
    assert ours == its != []
    assert parse(PositionLine, json.dumps(ours[0])).position().view
    assert f"casual: {len(ours)} found in " in totals.getvalue()


def test_an_unknown_preset_or_bot_is_refused():
    for arguments in (["wizard"], ["--preset=bridge"]):
        with pytest.raises(CommandError, match="is called"):
            call_command("audit", *arguments)
