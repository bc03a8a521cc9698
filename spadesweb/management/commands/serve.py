import asyncio
import gc
import os
import resource
import signal
import socket
from argparse import ArgumentParser
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.core.management import CommandError

from gameplay.flywheel.scheduler import schedule_in_background
from gameplay.management.base import SpadesCommand
from gameplay.management.database import prepare_database, where_data_is
from gameplay.management.site_in_use import claim_database
from gameplay.puzzles.collection import add_shipped
from gameplay.tables.warming_up import build_probability_tables, warm_up
from gameplay.upkeep.chores import do_daily_chores
from spadesweb.compiling import Compiling
from spadesweb.connections import close_before_forking
from spadesweb.processes.helpers import HELPERS
from spadesweb.processes.pages import load_pages
from spadesweb.running import use_one_blas_thread

_ANYWHERE = "192.0.2.1", 9
"""Reserved for examples."""
_COMPILING = "Compiling the bots (once; about half a minute)"
_NO_MAIL = (
    "SPADES_MAIL_URL is not set, so password reset links are printed here instead of being mailed."
    " Keep this output private."
)


class Command(SpadesCommand):
    help = "Prepares the data folder, compiles the bots, and serves the site with Daphne."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000, help="0 takes any free port")
        parser.add_argument(
            "--no-nightly", action="store_true", help="leave the nightly job to another process"
        )

    def handle(self, *, host: str, port: int, no_nightly: bool, **_options: Any) -> None:
        # The compiler can swallow a KeyboardInterrupt, and nothing before serving needs tidying.
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        listener = _listen(host, port)
        _check_redis()
        use_one_blas_thread()
        compiling = Compiling()
        self._say(f"Preparing {where_data_is()}")
        claim_database()
        prepare_database()
        add_shipped()
        # Daphne installs Twisted's reactor as it is imported, which `help` should not cause.
        from spadesweb.asgi import application  # noqa: PLC0415
        from spadesweb.server import LimitedServer  # noqa: PLC0415

        self._say(_COMPILING if compiling.is_needed else "Loading the bots")
        load_pages()
        build_probability_tables()
        for part in compiling.parts_as_they_are_ready():
            self._say(f"  Their {part} is ready")
        warm_up()
        close_before_forking()
        _allow_many_sockets()
        _collect_garbage_seldom()
        for helper in HELPERS:
            helper.start(unwanted=[listener])
        if not settings.REDIS_URL and not no_nightly:
            schedule_in_background()

        if not settings.SENDS_MAIL:
            self._say(_NO_MAIL)

        is_everywhere = host in ("0.0.0.0", "::")  # noqa: S104
        host = f"[{host}]" if ":" in host else host
        if not settings.PROXIES:
            settings.ALLOWED_HOSTS.append("*" if is_everywhere else host)
        port = listener.getsockname()[1]
        address = f"http://{_network_address() if is_everywhere else host}:{port}/"

        def when_ready() -> None:
            self._say(f"Play at {address}  (Ctrl-C stops the server)")
            if not no_nightly:
                asyncio.get_event_loop().call_soon(do_daily_chores)

        LimitedServer(application, listener, ready=when_ready).run()

    def _say(self, line: str) -> None:
        self.stdout.write(line)
        self.stdout.flush()


def _listen(host: str, port: int) -> socket.socket:
    """Take the port first, so that a busy one is reported before any waiting."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server(
            (host, port), family=family, backlog=1024, dualstack_ipv6=host == "::"
        )
    except (OSError, OverflowError, ValueError) as error:
        why = os.strerror(error.errno) if getattr(error, "errno", 0) > 0 else error  # type: ignore[union-attr,arg-type]
        raise CommandError(f"cannot listen on {host}:{port}: {why}") from None
    listener.setblocking(False)
    return listener


def _check_redis() -> None:
    if settings.REDIS_URL:
        from redis import Redis, RedisError  # noqa: PLC0415

        try:
            with Redis.from_url(settings.REDIS_URL, socket_timeout=5, retry=None) as redis:
                redis.ping()
        except (RedisError, ValueError) as error:
            raise CommandError(f"cannot use Redis; check REDIS_URL: {error}") from None


def _network_address() -> str:
    """The one that friends can reach. Invitation links repeat the address in the browser."""
    with suppress(OSError), socket.socket(type=socket.SOCK_DGRAM) as probe:
        probe.connect(_ANYWHERE)  # This only chooses a route. Nothing is sent.
        return str(probe.getsockname()[0])
    return "127.0.0.1"


def _allow_many_sockets() -> None:
    """The usual soft limit is 1,024 open files."""
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = 2 * settings.LIMITS["sockets"]
    if 0 <= soft < wanted:
        resource.setrlimit(
            resource.RLIMIT_NOFILE, (wanted if hard < 0 else min(wanted, hard), hard)
        )


def _collect_garbage_seldom() -> None:
    """A full collection stops every table: for a fifth of a second, with 1,000 sockets open."""
    gc.freeze()
    gc.set_threshold(10_000, 10, 10)
