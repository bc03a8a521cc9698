"""Redis and PostgreSQL, started here on free ports of loopback."""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
import threading
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlsplit

from tests.support.processes import Process, free_port, skip_unless


class Service(Process):
    ready = ""

    def start(self):
        since = len(self.log)
        super().start()
        self.wait_for(self.ready, since)


class Redis(Service):
    ready = "Ready to accept connections"

    def __init__(self, *options):
        program = skip_unless(shutil.which("redis-server"), "no Redis: apt install redis-server")
        port = free_port()
        self.url = f"redis://127.0.0.1:{port}/0"
        super().__init__([program, "--bind", "127.0.0.1", "--port", port, "--save", "", *options])


class Postgres(Service):
    ready = "ready to accept connections"

    def __init__(self):
        installed = sorted(map(str, Path("/usr/lib/postgresql").glob("*/bin")), reverse=True)
        found = shutil.which("initdb", path=os.pathsep.join([os.environ["PATH"], *installed]))
        initdb = Path(skip_unless(found, "no PostgreSQL: apt install postgresql")).resolve()
        user = "nobody" if os.geteuid() == 0 else None  # It refuses to run as root.
        self._folder, port = tempfile.mkdtemp(prefix="spades-postgres-"), free_port()
        if user:
            shutil.chown(self._folder, user)
        options = "--username=spades", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync"
        subprocess.run(
            [initdb, self._folder, *options], user=user, cwd="/", check=True, capture_output=True
        )
        self.url = f"postgres://spades@127.0.0.1:{port}/postgres"
        # Tests kill processes and never the machine, so nothing need reach the disk.
        flags = "-h", "127.0.0.1", "-p", port, "-k", self._folder, "-c", "fsync=off"
        super().__init__([initdb.with_name("postgres"), "-D", self._folder, *flags], user)

    def kill(self):
        """With no checkpoint, as in a crash. Its children are outside its process group."""
        if self.process.poll() is None:
            self.process.send_signal(signal.SIGQUIT)
        self.process.wait()

    def __exit__(self, *error):
        super().__exit__(*error)
        shutil.rmtree(self._folder)


class Cable:
    """Passes a service's bytes both ways. Once cut, it takes connections and passes nothing."""

    def __init__(self, service_url):
        self._service = "127.0.0.1", urlsplit(service_url).port
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.url = service_url.replace(str(self._service[1]), str(self._listener.getsockname()[1]))
        self._is_whole = threading.Event()
        self.cut, self.mend = self._is_whole.clear, self._is_whole.set

    def __enter__(self):
        self.mend()
        threading.Thread(target=self._accept, daemon=True).start()
        return self

    def __exit__(self, *_):
        self.mend()
        with suppress(OSError):
            self._listener.shutdown(socket.SHUT_RDWR)
        self._listener.close()

    def _accept(self):
        with suppress(OSError):
            while True:
                ends = self._listener.accept()[0], socket.create_connection(self._service)
                for pair in (ends, ends[::-1]):
                    pair[0].setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                    threading.Thread(target=self._pass_on, args=pair, daemon=True).start()

    def _pass_on(self, source, target):
        with suppress(OSError), source:
            while data := source.recv(65536):
                self._is_whole.wait()
                target.sendall(data)
        with suppress(OSError):
            target.shutdown(socket.SHUT_RDWR)
