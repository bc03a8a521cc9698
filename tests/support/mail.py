"""A real mail server on loopback, which speaks TLS from the first byte, as on port 465."""

import shutil
import ssl
import subprocess
from contextlib import contextmanager

from aiosmtpd.controller import Controller

from tests.support.processes import free_port, skip_unless


def certificate_in(folder):
    """The paths of a key and its certificate, which is for 127.0.0.1 and signed by itself."""
    openssl = skip_unless(shutil.which("openssl"), "no openssl: apt install openssl")
    key, certificate = folder / "key", folder / "certificate"
    request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    command = [openssl, *request.split(), "-keyout", key, "-out", certificate]
    subprocess.run(command, check=True, capture_output=True)
    return key, certificate


class Mailbox:
    def __init__(self, folder):
        self.port, self.mails = free_port(), []
        self._key, self.certificate = certificate_in(folder)

    async def handle_DATA(self, _server, _session, envelope):  # noqa: N802
        self.mails.append(envelope.content.decode())
        return "250 OK"

    @contextmanager
    def open(self):
        tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        tls.load_cert_chain(self.certificate, self._key)
        server = Controller(self, "127.0.0.1", self.port, ssl_context=tls)
        server.start()
        try:
            yield
        finally:
            server.stop()
