"""Redis and PostgreSQL, started here on free ports of loopback."""

import os
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

from tests.support.processes import Process, free_port, skip_unless


class Service(Process):
    ready = ""

    def start(self):
        since = len(self.log)
        super().start()
        self.wait_for(self.ready, since)


class Redis(Service):
    ready = "Ready to accept connections"

    def __init__(self):
        program = skip_unless(shutil.which("redis-server"), "no Redis: apt install redis-server")
        port = free_port()
        self.url = f"redis://127.0.0.1:{port}/0"
        super().__init__([program, "--bind", "127.0.0.1", "--port", port, "--save", ""])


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
        address = "-h", "127.0.0.1", "-p", port, "-k", self._folder
        super().__init__([initdb.with_name("postgres"), "-D", self._folder, *address], user)

    def kill(self):
        """With no checkpoint, as in a crash. Its children are outside its process group."""
        if self.process.poll() is None:
            self.process.send_signal(signal.SIGQUIT)
        self.process.wait()

    def __exit__(self, *error):
        super().__exit__(*error)
        shutil.rmtree(self._folder)
