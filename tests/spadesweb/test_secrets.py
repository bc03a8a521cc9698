"""Passwords in addresses, keys, certificates, and who else on the machine can read the data."""

import shutil
import sys
from urllib.parse import unquote, urlsplit

import pytest
from django.conf import settings

from gameplay.models import Player
from spadesweb import environment
from tests.support.folders import with_compiled_code
from tests.support.mail import certificate_in
from tests.support.processes import Process, Server, fetch, free_port, manage
from tests.support.services import Redis
from tests.support.tables import Socket
from tests.support.visitors import Visitor


@pytest.mark.parametrize("password", ["a/b", "12/34", "a?b", "a#b", "a@b", "[a]", "a:b+c=", "$ ;,"])
def test_a_password_may_be_pasted_into_any_address(monkeypatch, tmp_path, password):
    monkeypatch.setenv("DATABASE_URL", f"postgres://me:{password}@db:5433/spades?sslmode=require")
    monkeypatch.setenv("REDIS_URL", f"redis://:{password}@cache:6380/1")
    monkeypatch.setenv("SPADES_MAIL_URL", f"smtp+tls://me@example.test:{password}@mail:587")
    database, mail = environment.database(tmp_path), environment.mail()
    parts = [database[part] for part in ("USER", "PASSWORD", "HOST", "PORT", "NAME")]
    assert parts == ["me", password, "db", 5433, "spades"]
    assert database["OPTIONS"]["sslmode"] == "require"
    assert (mail["EMAIL_HOST_USER"], mail["EMAIL_HOST_PASSWORD"]) == ("me@example.test", password)
    assert unquote(urlsplit(environment.redis_url()).password) == password


def test_an_address_that_was_already_encoded_means_what_it_did(monkeypatch, tmp_path):
    monkeypatch.setenv("DATABASE_URL", "postgres://me:a%2Fb@db:5433/spades?application_name=a@b")
    database = environment.database(tmp_path)
    assert (database["PASSWORD"], database["OPTIONS"]["application_name"]) == ("a/b", "a@b")


@pytest.mark.parametrize(
    ("variable", "scheme"),
    [("DATABASE_URL", "postgres"), ("REDIS_URL", "redis"), ("SPADES_MAIL_URL", "smtp")],
)
def test_an_address_that_cannot_be_read_is_named_without_its_password(variable, scheme):
    (line,) = (
        manage("check", **{variable: f"{scheme}://me:hunter2/db"}).stderr.decode().splitlines()
    )
    assert (variable in line, "hunter2" in line) == (True, False)


@pytest.mark.long
def test_secrets_may_start_with_a_dollar_and_guests_of_the_ignored_key_keep_their_games(tmp_path):
    site = {"SPADES_DATA_DIR": with_compiled_code(tmp_path), "DATABASE_URL": ""}
    with Server(**site) as server:
        guest = Visitor(server)
        table_id = guest.play()
        server.kill()
        server.variables |= {"SPADES_SECRET_KEY": "$k3y", "SPADES_METRICS_TOKEN": "$t0ken"}
        server.start()
        with Socket(server, table_id, guest.session) as socket:
            assert socket.view["seat"] == "S"
        assert guest.get(f"/table/{table_id}/").status == 200
        assert Visitor(server).get("/metrics").status == 403
        assert fetch(f"{server.url}/metrics", {"Authorization": "Bearer $t0ken"})
    show = "from django.conf import settings; print(settings.SECRET_KEY)"
    assert manage("shell", "-v0", "-c", show, **server.variables).stdout == b"$k3y\n"


def open_to_others(folder):
    paths = [folder, *folder.glob("db.sqlite3*"), *folder.glob("secret_key")]
    return [path.name for path in paths if path.stat().st_mode & 0o077]


def test_the_data_is_private_and_that_of_an_older_release_becomes_so(tmp_path):
    folder = tmp_path / "data"
    assert manage("export_rounds", SPADES_DATA_DIR=folder, DATABASE_URL="").returncode == 0
    assert open_to_others(folder) == []
    shutil.rmtree(folder / "compiled", ignore_errors=True)
    with_compiled_code(folder).chmod(0o755)
    (folder / "db.sqlite3").chmod(0o644)
    with Server(SPADES_DATA_DIR=folder, DATABASE_URL="") as server:
        Visitor(server).play()
        assert (folder / "db.sqlite3-wal").exists()
        assert open_to_others(folder) == []


def test_in_a_folder_that_holds_other_things_only_our_files_are_made_private(tmp_path):
    (tmp_path / "notes.txt").touch()
    tmp_path.chmod(0o755)
    assert manage("export_rounds", SPADES_DATA_DIR=tmp_path, DATABASE_URL="").returncode == 0
    assert open_to_others(tmp_path) == [tmp_path.name]


def test_with_no_mail_server_the_operator_is_told_where_reset_links_go(server):
    assert "password reset links are printed here" in server.log
    Player.objects.create_user("Robin", "robin@example.test", "a long phrase")
    since = len(server.log)
    Visitor(server).post("/account/reset/", email="robin@example.test")
    server.wait_for(r"(?s)WARNING .*pass it on.*/account/reset/\w+/", since)


@pytest.mark.postgres
@pytest.mark.django_db(transaction=True)
def test_a_backup_obeys_the_options_of_the_address(tmp_path):
    url = settings.POSTGRES.url.removesuffix("postgres") + "spades"
    refused = manage("backup", tmp_path / "file", DATABASE_URL=f"{url}?sslmode=require")
    assert b"SSL was required" in refused.stderr
    assert (
        manage("backup", tmp_path / "file", DATABASE_URL=f"{url}?sslmode=disable").returncode == 0
    )


@pytest.fixture(scope="module")
def secure_redis(tmp_path_factory):
    """Its port, and its certificate, which is for 127.0.0.1 and signed by itself."""
    (key, certificate), port = certificate_in(tmp_path_factory.mktemp("tls")), free_port()
    files = "--tls-key-file", key, "--tls-cert-file", certificate
    with Redis("--tls-port", port, "--tls-auth-clients", "no", *files):
        yield port, certificate


@pytest.mark.postgres
@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize(
    ("address", "outcome"),
    [
        ("127.0.0.1:{}/0", "certificate verify failed"),
        ("localhost:{}/0?ssl_ca_certs={}", "Hostname mismatch"),
        ("127.0.0.1:{}/0?ssl_ca_certs={}", "ready"),
        ("127.0.0.1:{}/0?ssl_cert_reqs=none", "ready"),
    ],
)
def test_a_worker_checks_the_certificate_of_redis(secure_redis, address, outcome):
    command = [sys.executable, "-m", "celery", "-A", "spadesweb", "worker", "-c1", "-lINFO"]
    with Process(command, REDIS_URL=f"rediss://{address.format(*secure_redis)}") as worker:
        said = worker.wait_for(r"Cannot connect.*|celery@\S+ ready")
    assert outcome in said[0]
