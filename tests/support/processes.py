"""Real processes of the product, on loopback."""

import os
import re
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

import psutil
import pytest

from tests.support.folders import ROOT

MANAGE = [sys.executable, str(ROOT / "manage.py")]
TIME_TO_COMPILE = 300


def environment(**variables):
    chosen = {name: str(value) for name, value in variables.items()}
    ordinary = {"DJANGO_SETTINGS_MODULE": "spadesweb.settings", "DJANGO_ALLOW_ASYNC_UNSAFE": ""}
    return os.environ | ordinary | chosen


def manage(*arguments, stdin=b"", **variables):
    return subprocess.run(
        [*MANAGE, *map(str, arguments)],
        input=stdin,
        capture_output=True,
        check=False,
        env=environment(**variables),
        timeout=TIME_TO_COMPILE,
    )


def skip_unless(found, how_to_get_it):
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(how_to_get_it)
    return found


def fetch(url, headers=(), data=None):
    return build_opener(ProxyHandler({})).open(Request(url, data, dict(headers))).read().decode()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as free:
        return free.getsockname()[1]


def wait_until(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)
    return result


class Process:
    def __init__(self, command, user=None, folder=ROOT, **variables):
        self.command, self.user, self.folder, self.variables = command, user, folder, variables

    def __enter__(self):
        self._log = tempfile.NamedTemporaryFile()
        self.start()
        return self

    def __exit__(self, *_):
        self.kill()
        self._log.close()

    def start(self):
        self.process = subprocess.Popen(
            list(map(str, self.command)),
            stdout=self._log,
            stderr=subprocess.STDOUT,
            cwd="/" if self.user else self.folder,
            user=self.user,
            env=environment(**self.variables),
            start_new_session=True,
        )

    def kill(self):
        if self.process.poll() is None:
            os.killpg(self.process.pid, 9)
        self.process.wait()

    @property
    def log(self):
        return Path(self._log.name).read_text()

    def wait_for(self, pattern, since=0):
        def said():
            assert self.process.poll() is None, self.log
            return re.search(pattern, self.log[since:])

        try:
            return wait_until(said, TIME_TO_COMPILE)
        except BaseException:
            self.kill()
            raise


class Server(Process):
    def __init__(self, *flags, program=MANAGE, **variables):
        super().__init__([*program, "serve", *flags, "--port", 0], **variables)

    def start(self):
        """A restart takes the same port."""
        since = len(self.log)
        super().start()
        ready = self.wait_for(r"Play at (http://127.0.0.1:(\d+))/", since)
        self.url, self.command[-1] = ready.groups()

    def becomes_idle(self, seconds):
        """Whether it soon has no job queued or under way."""
        try:
            wait_until(lambda: "spades_work_waiting 0.0" in fetch(f"{self.url}/metrics"), seconds)
        except (AssertionError, OSError):
            return False
        return True

    def helper(self, role):
        """The "page" process or the "work" process."""

        def found():
            for one in psutil.Process(self.process.pid).children():
                with suppress(psutil.NoSuchProcess):
                    if one.name() == f"spades {role}" and one.status() != psutil.STATUS_ZOMBIE:
                        return one
            return None

        return wait_until(found)

    @contextmanager
    def frozen(self, role):
        process = self.helper(role)
        process.suspend()
        try:
            yield process
        finally:
            with suppress(psutil.NoSuchProcess):
                process.resume()
