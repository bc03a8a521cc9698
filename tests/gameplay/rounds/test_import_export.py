import json
import re
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from gameplay.bots.names import context_of
from gameplay.flywheel.stored_nils import read_stored_nils
from gameplay.models import Game, Player, StoredRound, StoredSeat
from spades.round_format import write_round
from tests.support.folders import with_compiled_code
from tests.support.processes import manage
from tests.support.sites import simulate, sweep, table_game
from tests.support.spades import random_round

pytestmark = pytest.mark.django_db(transaction=True)

PLAYERS = ("person",) * 4
LINES = [write_round(f"{n // 2}", n % 2 + 1, random_round(n), PLAYERS) for n in range(6)]
CLEAN = "".join(json.dumps(line) + "\n" for line in LINES)


@pytest.fixture
def imported(tmp_path):
    def run(content):
        path, out = tmp_path / "rounds.jsonl", StringIO()
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        call_command("import_rounds", path, stdout=out)
        return out.getvalue().strip()

    return run


def exported(*flags):
    out = StringIO()
    call_command("export_rounds", *flags, stdout=out, stderr=out)
    return out.getvalue()


def with_symbols(text):
    symbols = dict(zip("SHDC", "♠♥♦♣", strict=True))
    return re.sub(r"\b([2-9TJQKA])([SHDC])\b", lambda m: m[1] + symbols[m[2]], text)


@pytest.mark.parametrize(
    "content",
    [
        pytest.param(CLEAN, id="clean"),
        pytest.param(CLEAN.encode("utf-8-sig"), id="byte-order mark"),
        pytest.param(CLEAN.encode("utf-16"), id="UTF-16"),
        pytest.param(CLEAN.encode("utf-16-be"), id="UTF-16 with no mark"),
        pytest.param("\r\n" + CLEAN.replace("\n", "\r\n  \r\n"), id="CRLF and blank lines"),
        pytest.param(json.dumps(LINES), id="an array"),
        pytest.param(json.dumps(LINES, indent=2).encode("utf-16"), id="an array over many lines"),
        pytest.param("\r\n".join(json.dumps(one, indent=1) for one in LINES), id="long objects"),
        pytest.param(json.dumps(LINES).replace("}, {", f"}},{' ' * 300_000}{{"), id="a long array"),
        pytest.param(CLEAN.lower(), id="lower case"),
        pytest.param(CLEAN.replace("T", "10"), id="10 for T"),
        pytest.param(with_symbols(CLEAN), id="suit symbols"),
        pytest.param(CLEAN.replace('"dealer"', '"Dealer"'), id="a capital in a key"),
        pytest.param(re.sub(r"(?<=[ \[])(-?\d+)(?=[,\]}])", r"\1.0", CLEAN), id="200.0"),
        pytest.param(re.sub(r"(?<=[ \[])(-?\d+)(?=[,\]}])", r'"\1"', CLEAN), id='"200"'),
    ],
)
def test_an_ordinary_file_imports_as_a_clean_one(imported, content):
    assert imported(content) == "Rounds imported: 6. Already stored: 0."
    assert exported() == CLEAN
    assert Game.objects.filter(source="imported").count() == 3


@pytest.mark.parametrize("indent", [None, 2])
def test_windows_1252_is_read_as_that_with_a_warning(imported, capsys, indent):
    names = ["Peña", "Peça", "Zoë’s"]
    lines = (LINES[0] | {"game": name} for name in names)
    text = "\n".join(json.dumps(line, ensure_ascii=False, indent=indent) for line in lines)
    imported(text.encode("cp1252"))
    assert list(Game.objects.order_by("pk").values_list("label", flat=True)) == names
    assert "line 1: it is not UTF-8" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("content", "why"),
    [
        (json.dumps(LINES)[:-1], "line 1: the file ends before its array does"),
        (json.dumps([LINES[0], {}]), "line 1, object 2: dealer is missing"),
        ('[\n{"dealer": "N",\n "bids" [3]}]', "line 2: Invalid JSON at line 3: expecting ':'"),
        ("[" * 50_000, "brackets are too deep"),
        ('[{"game": "' + "x" * 2_000_000, "at most 1,000,000 characters"),
    ],
    ids=["cut off", "bad round", "bad JSON", "deep", "long"],
)
def test_a_bad_array_is_refused_with_the_place_and_the_cause(imported, content, why):
    with pytest.raises(CommandError, match=f"(?s){why}.*Nothing was imported"):
        imported(content)
    assert not Game.objects.exists()


def test_importing_again_adds_only_what_is_new(imported):
    imported(CLEAN.split("\n")[0])
    assert imported(CLEAN + CLEAN) == "Rounds imported: 5. Already stored: 7."


def test_four_fields_are_enough_and_the_nils_can_be_learned_from(imported):
    bare = [{key: line[key] for key in ("dealer", "hands", "bids", "plays")} for line in LINES]
    imported("\n".join(map(json.dumps, bare)))
    assert imported(exported()) == "Rounds imported: 0. Already stored: 6."
    nils = sum(line["bids"].count(0) for line in LINES)
    assert len(read_stored_nils(["imported"])) == nils > 0


def test_different_rounds_under_one_name_and_number_are_all_kept(imported):
    imported("\n".join(json.dumps(line | {"game": 7, "round": 1}) for line in LINES))
    assert StoredRound.objects.count() == 6


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"dealer": None}, "dealer is missing"),
        ({"bids": [3, 3, 3]}, "bids: a round has 4, not 3"),
        ({"plays": LINES[2]["plays"][:-3]}, "the round stops after 51 of its 52 cards"),
        ({"plays": LINES[2]["plays"][3:]}, r"\w+ cannot play .. to trick 1"),
        ({"hands": {"N": LINES[2]["hands"]["N"]}}, "hands: should give a hand for each"),
        ({"hands": dict.fromkeys("NESW", LINES[2]["hands"]["N"])}, ".. is in two hands"),
        ({"result": {"points": {"NS": 999, "EW": 0}}}, "result: by its rules this round scores"),
        ({"rules": {"variant": "bridge"}}, "rules.variant"),
    ],
)
def test_a_bad_line_is_named_and_nothing_is_imported(imported, change, cause):
    lines = [*map(json.dumps, LINES[:2]), "", json.dumps(LINES[2] | change), "[1]"]
    with pytest.raises(CommandError, match=f"line 4: {cause}.*\nline 5: .*\nNothing was imported"):
        imported("\n".join(lines))
    assert not Game.objects.exists()


def test_the_names_of_anybodys_bots_are_kept_and_their_nils_still_train(imported):
    players = {"N": "my bot 2", "E": "expert", "S": "person", "W": "strong"}
    imported("".join(json.dumps(line | {"players": players}) + "\n" for line in LINES))
    assert [json.loads(line)["players"] for line in exported().splitlines()] == [players] * 6
    assert {context_of(bot, False) for bot in StoredSeat.objects.values_list("bot", flat=True)} == {
        context_of("", False)
    }
    with pytest.raises(CommandError, match=r"players: should be .person., or a bot's name"):
        imported(json.dumps(LINES[0] | {"players": players | {"N": "x" * 99}}))


def test_a_missing_file_is_named():
    with pytest.raises(CommandError, match=r"cannot read none\.jsonl"):
        call_command("import_rounds", "none.jsonl")


def test_an_export_holds_no_personal_data_and_says_when_it_mixes_sources(imported):
    table_game([sweep([7, 0, 3, 3])], Player.objects.create(username="zz-name", email="zz@x.test"))
    simulate(1)
    assert "mixed sources: 1 played at a table" in exported()
    at_tables = exported("--source=table")
    assert json.loads(at_tables).keys() == LINES[0].keys() - {"game"}
    assert "zz" not in at_tables
    assert list(json.loads(at_tables)["players"].values()).count("person") == 1
    assert imported(at_tables) == "Rounds imported: 0. Already stored: 1."


def test_both_commands_prepare_a_new_data_folder_and_work_in_a_pipe(tmp_path):
    folder = with_compiled_code(tmp_path)
    assert (
        manage("import_rounds", "-", stdin=CLEAN.encode(), SPADES_DATA_DIR=folder).returncode == 0
    )
    assert manage("export_rounds", SPADES_DATA_DIR=folder).stdout.decode() == CLEAN


TRICKS = LINES[0]["result"]["tricks"]


def claiming(tricks):
    return json.dumps(LINES[0] | {"result": {"Tricks": tricks}})


@pytest.mark.parametrize(
    ("tricks", "why"),
    [
        (TRICKS | {"W": TRICKS["W"] + 1}, f"W took {TRICKS['W']}, not"),
        ({"ns": 14}, f"ns took {TRICKS['N'] + TRICKS['S']}, not 14"),
        ({"X": 3}, "'X' is not a seat"),
    ],
)
def test_tricks_that_the_cards_do_not_bear_out_are_refused(imported, tricks, why):
    with pytest.raises(CommandError, match=f"line 1: result.tricks: {why}"):
        imported(claiming(tricks))
    assert not StoredRound.objects.exists()


def test_tricks_may_be_given_by_side(imported):
    assert "imported: 1" in imported(claiming({"EW": TRICKS["E"] + TRICKS["W"]}))


def test_a_key_that_is_ignored_is_named(imported, capsys):
    imported(CLEAN + json.dumps(LINES[0] | {"bag": {"NS": 9, "EW": 0}}))
    warning = capsys.readouterr().err
    assert 'line 7: ignored the unknown key "bag" (did you mean "bags"?)' in warning


def test_a_line_without_end_is_refused():
    with pytest.raises(CommandError, match="line 1: a line may have at most 1,000,000 characters"):
        call_command("import_rounds", "/dev/zero")
