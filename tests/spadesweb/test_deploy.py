"""What deploy/ promises. These read its files, since no test can start Docker."""

import subprocess

import yaml

from tests.support.folders import ROOT
from tests.support.processes import environment

COMPOSE = yaml.safe_load((ROOT / "deploy" / "compose.yaml").read_text())


def test_every_log_rotates_postgres_has_shared_memory_and_the_network_has_ipv6():
    assert all(one["logging"]["options"]["max-size"] for one in COMPOSE["services"].values())
    assert COMPOSE["services"]["postgres"]["shm_size"] == "256mb"
    assert COMPOSE["networks"]["default"]["enable_ipv6"]


def test_an_upgrade_leaves_the_second_server_alone_if_the_first_does_not_come_up(tmp_path):
    assert all("/readyz" in COMPOSE["services"][f"web{n}"]["healthcheck"]["test"][-1] for n in "12")
    docker = tmp_path / "docker"
    docker.write_text('#!/bin/sh\necho "$@"\ncase "$*" in *--wait*web1) exit 1;; esac\n')
    docker.chmod(0o755)
    ended = subprocess.run(
        [ROOT / "deploy" / "upgrade.sh"],
        env=environment(PATH=f"{tmp_path}:/usr/bin:/bin"),
        capture_output=True,
        text=True,
        check=False,
    )
    assert (ended.returncode, ended.stdout.split()[-1]) == (1, "web1")
