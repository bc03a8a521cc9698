"""What deploy/ promises. These read its files, since no test can start Docker."""

import re
import subprocess

import yaml
from twisted.web.http import HTTPFactory

from tests.support.folders import ROOT
from tests.support.processes import environment

COMPOSE = yaml.safe_load((ROOT / "deploy" / "compose.yaml").read_text())


def test_every_log_rotates_postgres_has_shared_memory_and_the_network_has_ipv6():
    assert all(one["logging"]["options"]["max-size"] for one in COMPOSE["services"].values())
    assert COMPOSE["services"]["postgres"]["shm_size"] == "256mb"
    assert COMPOSE["networks"]["default"]["enable_ipv6"]


def upgrade(folder, fails=":"):
    """Run upgrade.sh with a `docker` that prints its arguments, and then runs `fails`."""
    docker = folder / "docker"
    docker.write_text(f'#!/bin/sh\necho "$@"\n{fails}\n')
    docker.chmod(0o755)
    return subprocess.run(
        [ROOT / "deploy" / "upgrade.sh"],
        env=environment(PATH=f"{folder}:/usr/bin:/bin"),
        capture_output=True,
        text=True,
        check=False,
    )


def test_an_upgrade_leaves_the_second_server_alone_if_the_first_does_not_come_up(tmp_path):
    assert all("/readyz" in COMPOSE["services"][f"web{n}"]["healthcheck"]["test"][-1] for n in "12")
    ended = upgrade(tmp_path, fails='case "$*" in *--wait*web1) exit 1;; esac')
    assert (ended.returncode, ended.stdout.split()[-1]) == (1, "web1")


def test_an_upgrade_pulls_every_image_and_brings_every_service_up(tmp_path):
    commands = [line.split() for line in upgrade(tmp_path).stdout.splitlines()]
    for name, service in COMPOSE["services"].items():
        verbs = [words[1] for words in commands if name in words]
        assert verbs == (["pull", "up"] if "image" in service else ["up"])


def test_the_proxy_drops_an_idle_connection_before_a_server_does():
    kept = re.search(r"keepalive (\d+)s", (ROOT / "deploy" / "Caddyfile").read_text())
    assert int(kept[1]) < HTTPFactory().timeOut - 10


def test_the_images_user_can_read_a_clone_made_under_umask_077(tmp_path):
    (tmp_path / "spades").mkdir(0o700)
    (tmp_path / "spades" / "rules.py").touch(0o600)
    after_copying = (ROOT / "deploy" / "Dockerfile").read_text().partition("COPY . .")[2]
    for step in re.findall("^RUN (.*)", after_copying.partition("USER")[0], re.MULTILINE):
        subprocess.run(["sh", "-c", step], cwd=tmp_path, check=True)
    assert [path.stat().st_mode & 0o777 for path in sorted(tmp_path.rglob("*"))] == [0o755, 0o644]
