import shutil
import subprocess
import sys
import zipfile

import pytest

from tests.support.browser import DESKTOP, move, set_speed, wait_to_be_asked
from tests.support.folders import ROOT
from tests.support.processes import Server, environment

pytestmark = pytest.mark.wheel

PACKAGES = "spades", "bidding", "gameplay", "community", "clubs", "frontend", "spadesweb"


def files_in(folder):
    return {path for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    """Built from a copy, since setuptools would pack what an earlier build left behind."""
    source = tmp_path_factory.mktemp("source")
    for package in PACKAGES:
        shutil.copytree(ROOT / package, source / package, ignore=lambda *_: ["__pycache__"])
    for name in ("pyproject.toml", "requirements.txt", "README.md"):
        shutil.copy(ROOT / name, source)
    subprocess.run([sys.executable, "-m", "pip", "wheel", "--no-deps", "."], cwd=source, check=True)
    return next(source.glob("*.whl"))


def test_the_wheel_holds_every_file_of_the_packages(wheel):
    files = (path for package in PACKAGES for path in files_in(wheel.parent / package))
    with zipfile.ZipFile(wheel) as packed:
        assert {str(path.relative_to(wheel.parent)) for path in files} <= set(packed.namelist())


def test_a_round_is_played_against_it_and_it_writes_only_to_its_data(wheel, tmp_path, new_page):
    venv, home = tmp_path / "venv", tmp_path / "home"
    home.mkdir()
    subprocess.run([sys.executable, "-m", "venv", venv], check=True)
    subprocess.run([venv / "bin/pip", "install", wheel], check=True, env=environment(PYTHONPATH=""))
    installed = files_in(tmp_path)
    program, data = venv / "bin/spadesweb", tmp_path / "data"
    apart = {"SPADES_DATA_DIR": data, "HOME": home, "PYTHONPATH": ""}

    with Server(program=[program], folder=home, **apart) as server:
        page = new_page(**DESKTOP)
        set_speed(page, "instant")
        page.goto(server.url)
        page.get_by_role("button", name="Play").click()
        wait_to_be_asked(page)
        while not page.is_visible("#sheet"):
            move(page)
        page.close()

    exported = subprocess.check_output(
        [program, "export_rounds"], cwd=home, env=environment(**apart)
    )
    assert exported.count(b"\n") == 1
    assert files_in(tmp_path) - files_in(data) == installed
