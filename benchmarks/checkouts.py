"""A running site from this clone or from an earlier commit, and what its processes use."""

import json
import resource
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil

from benchmarks.load_clients import Ticket
from tests.support.folders import ROOT
from tests.support.processes import TIME_TO_COMPILE, Server, environment, wait_until
from tests.support.services import Postgres, Redis

RELEASE = "808e4b5"
MOST_SOCKETS = 10_000
# Everyone comes from one address here, and faster than a person could.
LIMITS = f"sockets={MOST_SOCKETS}, sockets_per_address={MOST_SOCKETS}, messages_per_second=10000"

_KEPT = ROOT / ".benchmark_cache"


@dataclass(frozen=True)
class Site:
    server: Any
    folder: Path
    variables: dict[str, str]

    def prepare(self, what: str, *arguments: object) -> Any:
        """Call a function of `preparing.py` with the site's own code, and return its result."""
        command = [sys.executable, "-P", ROOT / "benchmarks" / "preparing.py", what]
        output = subprocess.check_output(  # noqa: S603
            [*command, json.dumps(arguments)],
            env=environment(PYTHONPATH=self.folder, **self.variables),
        )
        return json.loads(output)

    def tickets(self, what: str, *arguments: object) -> list[Ticket]:
        return [Ticket(*one) for one in self.prepare(what, *arguments)]


@contextmanager
def running_site(commit: str = "", *, postgres: bool = False) -> Iterator[Site]:
    """Serve an empty site with the code of that commit, or else with this clone's."""
    allow_many_sockets()
    folder = _checkout(commit) if commit else ROOT
    compiled = folder / ".test_cache"
    compiled.mkdir(exist_ok=True)
    with ExitStack() as stack:
        data = stack.enter_context(tempfile.TemporaryDirectory(prefix="spades-"))
        Path(data, "compiled").symlink_to(compiled)
        variables = {"SPADES_DATA_DIR": data, "SPADES_LIMITS": LIMITS, "SPADES_PROXIES": ""}
        for name, service in (("DATABASE_URL", Postgres), ("REDIS_URL", Redis)):
            variables[name] = stack.enter_context(service()).url if postgres else ""
        program = [sys.executable, folder / "manage.py"]
        server = Server("--no-nightly", program=program, folder=folder, **variables)
        stack.enter_context(server)
        wait_until(lambda: not any(map(_is_compiling, _processes(server))), TIME_TO_COMPILE)
        yield Site(server, folder, variables)


def _is_compiling(process: psutil.Process) -> bool:
    with suppress(psutil.Error):
        return "gameplay.turns.compile_ahead" in process.cmdline()
    return False


def _checkout(commit: str) -> Path:
    """It is kept, so that its bots are compiled only once."""
    folder: Path = _KEPT / commit
    if not folder.exists():
        archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)  # noqa: S603, S607
        folder.mkdir(parents=True)
        subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)  # noqa: S607
    return folder


def allow_many_sockets() -> None:
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, MOST_SOCKETS + 500), hard))


def _processes(server: Any) -> list[psutil.Process]:
    first = psutil.Process(server.process.pid)
    return [first, *first.children(recursive=True)]


def cpu_seconds(server: Any) -> float:
    """The CPU time of all the server's processes, with those that have ended."""
    seconds = 0.0
    for process in _processes(server):
        with suppress(psutil.NoSuchProcess):
            used = process.cpu_times()
            seconds += used.user + used.system + used.children_user + used.children_system
    return seconds


def megabytes(server: Any) -> float:
    """The resident memory of all the server's processes. What they share counts for each."""
    return round(sum(process.memory_info().rss for process in _processes(server)) / 1e6, 1)
