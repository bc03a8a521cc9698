import socket
from concurrent.futures import ThreadPoolExecutor

import pytest

from gameplay.models import Player
from spadesweb import environment
from tests.support.accounts import PASSWORD
from tests.support.mail import Mailbox
from tests.support.processes import Server
from tests.support.visitors import Visitor


@pytest.mark.parametrize(
    ("address", "port", "begins_with_tls"),
    [
        ("smtps://mail:465", 465, True),
        ("smtps://mail", 465, True),
        ("smtps://mail:10465", 10465, True),
        ("smtp+tls://mail:465", 465, True),
        ("smtps://mail:587", 587, False),
        ("smtp+tls://mail:587", 587, False),
    ],
)
def test_tls_begins_at_once_or_by_starttls_as_the_port_expects(
    monkeypatch, address, port, begins_with_tls
):
    monkeypatch.setenv("SPADES_MAIL_URL", address)
    mail = environment.mail()
    assert mail["EMAIL_PORT"] == port
    assert mail.get("EMAIL_USE_SSL", False) is begins_with_tls is not mail["EMAIL_USE_TLS"]


def test_a_failed_mail_is_told_to_the_visitor_and_the_operator_until_one_is_sent(
    transactional_db, tmp_path
):
    Player.objects.create_superuser("Robin", "robin@example.test", PASSWORD)
    box = Mailbox(tmp_path)
    mail = {"SPADES_MAIL_URL": f"smtps://127.0.0.1:{box.port}", "SSL_CERT_FILE": box.certificate}
    with Server("--no-nightly", **mail) as server:
        visitor, admin = Visitor(server), Visitor(server)
        admin.post("/account/sign-in/", username="Robin", password=PASSWORD)
        # The answer is the same for any address, so it reveals no account.
        for email in ["robin@example.test"] * 6 + ["nobody@example.test"]:
            answer = visitor.post("/account/reset/", email=email)
            assert (answer.status, "could not be sent" in answer.text) == (503, True)
        assert 'spades_failures_total{part="mail"} 7.0' in visitor.get("/metrics").text
        assert "ERROR gameplay.system.mail" in server.log
        assert "Mail could not be sent" in admin.get("/dashboard/flags/").text

        with box.open():
            assert "on its way" in visitor.post("/account/reset/", email="robin@example.test").text
        assert ["/account/reset/" in mail for mail in box.mails] == [True]
        assert "Mail could not be sent" not in admin.get("/dashboard/").text
        assert "Traceback" not in server.log


@pytest.mark.long
def test_a_silent_mail_server_holds_only_two_of_the_pages_that_are_served_at_once(transactional_db):
    with (
        socket.create_server(("127.0.0.1", 0)) as silent,
        Server(SPADES_MAIL_URL=f"smtp://127.0.0.1:{silent.getsockname()[1]}") as server,
        ThreadPoolExecutor(6) as crowd,
    ):
        answers = crowd.map(
            lambda visitor: visitor.post("/account/reset/", email="robin@example.test"),
            [Visitor(server) for _ in range(6)],
        )
        assert {answer.status for answer in answers} == {503}
        assert server.log.count("Mail could not be sent") == 2
