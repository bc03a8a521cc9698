import platform
import runpy
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from urllib.request import ProxyHandler, build_opener

import pytest

import check_system
from spadesweb import cli, compiling
from spadesweb.data_folder import secret_key
from tests.support.folders import ROOT, with_compiled_code
from tests.support.processes import Server, free_port, manage, wait_until


def test_it_prepares_a_new_data_folder_and_says_what_it_is_doing(tmp_path):
    with Server(SPADES_DATA_DIR=with_compiled_code(tmp_path)) as server:
        fetch = build_opener(ProxyHandler({})).open
        assert b"Play" in fetch(server.url).read()
        assert fetch(f"{server.url}/static/frontend/js/tables/main.js").status == 200
        assert "Preparing the database" in server.log
    assert (tmp_path / "db.sqlite3").exists()


def test_a_busy_port_is_one_clear_line():
    with socket.create_server(("127.0.0.1", 0)) as busy:
        result = manage("serve", "--port", busy.getsockname()[1])
    assert (result.returncode, result.stderr.count(b"\n")) == (1, 1)
    assert b"already in use" in result.stderr


def test_a_data_folder_that_cannot_be_made_is_one_clear_line(tmp_path):
    (tmp_path / "file").touch()
    result = manage("serve", "--port", 0, SPADES_DATA_DIR=tmp_path / "file" / "data")
    assert (result.returncode, result.stderr.count(b"\n")) == (1, 1)
    assert b"SPADES_DATA_DIR" in result.stderr


@pytest.mark.parametrize(
    ("variable", "url"),
    [("REDIS_URL", "redis://127.0.0.1:{}/0"), ("DATABASE_URL", "postgres://me@127.0.0.1:{}/db")],
)
def test_a_service_that_cannot_be_reached_is_one_clear_line(variable, url):
    result = manage("serve", "--port", 0, **{variable: url.format(free_port())})
    assert (result.returncode, result.stderr.count(b"\n")) == (1, 1)
    assert f"check {variable}".encode() in result.stderr


def test_too_old_a_python_is_one_clear_line(monkeypatch):
    monkeypatch.setattr(sys, "version_info", (3, 9))
    with pytest.raises(SystemExit, match="or newer is needed"):
        runpy.run_path(str(ROOT / "manage.py"), run_name="__main__")


def test_processes_that_start_together_agree_on_the_secret_key(tmp_path):
    with ThreadPoolExecutor(8) as pool:
        assert len(set(pool.map(secret_key, [tmp_path] * 8))) == 1
    assert (tmp_path / "secret_key").stat().st_mode & 0o077 == 0


@pytest.mark.parametrize(
    ("python", "system", "machine", "library", "why"),
    [
        ((3, 11), "Linux", "x86_64", ("glibc", "2.28"), None),
        ((3, 15), "Linux", "aarch64", ("glibc", "2.41"), None),
        ((3, 13), "Darwin", "arm64", ("", ""), None),
        ((3, 10), "Linux", "x86_64", ("glibc", "2.36"), "3.11 to 3.15"),
        ((3, 16), "Linux", "x86_64", ("glibc", "2.36"), "3.11 to 3.15"),
        ((3, 13), "Darwin", "x86_64", ("", ""), "Intel Macs"),
        ((3, 13), "Linux", "x86_64", ("musl", "1.2"), "glibc"),
    ],
)
def test_make_refuses_a_system_that_the_pins_do_not_cover(
    monkeypatch, python, system, machine, library, why
):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "version_info", python)
        patch.setattr(platform, "system", lambda: system)
        patch.setattr(platform, "machine", lambda: machine)
        patch.setattr(platform, "libc_ver", lambda: library)
        objection = check_system.objection()
    assert why in objection if why else objection == ""


def test_a_processor_on_which_numpy_would_crash_is_refused_by_make_and_by_every_command(
    monkeypatch, tmp_path
):
    (tmp_path / "cpuinfo").write_text("model name\t: QEMU\nflags\t\t: sse2 pni cx16 lahf_lm\n")
    monkeypatch.setattr("spadesweb.processor._CPU_INFO", tmp_path / "cpuinfo")
    monkeypatch.setattr(platform, "machine", lambda: "x86_64")
    assert "lacks popcnt, sse4_1, sse4_2, ssse3" in check_system.objection()
    with pytest.raises(SystemExit, match="x86-64-v2"):
        cli.main()


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("numba.__version__", "99"),
        ("numba.core.codegen.CPUCodegen.magic_tuple", lambda _: ("another", "processor")),
    ],
)
def test_the_bots_are_compiled_again_for_another_numba_or_processor(
    monkeypatch, tmp_path, name, value
):
    monkeypatch.setattr(compiling, "code_folder", lambda: tmp_path / "data" / "compiled" / "ours")
    monkeypatch.setattr(
        compiling, "_start", lambda _: subprocess.Popen(["echo"], stdout=subprocess.PIPE)
    )
    assert list(compiling.Compiling().parts_as_they_are_ready())
    wait_until(lambda: not compiling.Compiling().is_needed)
    monkeypatch.setattr(name, value)
    assert compiling.Compiling().is_needed
