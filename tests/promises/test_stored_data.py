"""What a release stored must open in every later one. Add a folder for each; never edit one."""

import gzip
import json
from pathlib import Path

import pytest

from tests.support.folders import with_compiled_code
from tests.support.processes import Server, manage
from tests.support.tables import Socket

RELEASES = sorted(Path(__file__).parent.glob("stored_by_*"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def data_of(release, folder):
    (folder / "db.sqlite3").write_bytes(gzip.decompress((release / "db.sqlite3.gz").read_bytes()))
    return with_compiled_code(folder)


def run(data, *command):
    result = manage(*command, SPADES_DATA_DIR=data, DATABASE_URL="")
    assert result.returncode == 0, result.stderr
    return result.stdout


def holds(new, old):
    """Later releases may add fields."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return isinstance(new, list) and len(new) == len(old) and all(map(holds, new, old))
    return new == old


def assert_exports_the_rounds_of(release, data):
    old = (release / "rounds.jsonl").read_text().splitlines()
    new = run(data, "export_rounds").splitlines()
    assert len(new) == len(old) > 0
    assert all(map(holds, map(json.loads, new), map(json.loads, old)))


@each_release
def test_its_database_migrates_and_every_round_replays(release, tmp_path):
    assert_exports_the_rounds_of(release, data_of(release, tmp_path))


@each_release
def test_its_database_can_be_backed_up_and_restored(release, tmp_path):
    data, backup = data_of(release, tmp_path), tmp_path / "backup"
    run(data, "migrate")
    run(data, "backup", backup)
    run(data, "restore", backup, "--replace")
    assert_exports_the_rounds_of(release, data)


@each_release
def test_its_export_imports(release, tmp_path):
    run(with_compiled_code(tmp_path), "import_rounds", release / "rounds.jsonl")
    assert_exports_the_rounds_of(release, tmp_path)


@each_release
def test_its_unfinished_game_plays_on_with_its_stored_curves(release, tmp_path):
    data, left = data_of(release, tmp_path), json.loads((release / "table.json").read_text())
    run(data, "migrate")
    session = run(data, "shell", "-v0", "-c", RETURN).decode().strip()
    with (
        Server("--no-nightly", SPADES_DATA_DIR=data, DATABASE_URL="") as server,
        Socket(server, left["id"], session) as socket,
    ):
        assert holds(socket.view, left["view"])
        socket.play_to_the_end()
        # That game may end before a bot bids again.
        socket.send("rematch")
        socket.until(lambda view: not view["winner"])
        socket.play_to_the_end()
    assert int(run(data, "shell", "-v0", "-c", LAST_CURVES)) == left["curves_version"]


RETURN = """
from django.test import Client
Table.objects.update(due_at=None)  # It has waited longer than a real table would.
client = Client()
client.force_login(Player.objects.get(nickname="Sam", tables__status="playing"))
print(client.session.session_key)
"""
LAST_CURVES = "print(StoredSeat.objects.filter(seat=1).last().curves_version)"
