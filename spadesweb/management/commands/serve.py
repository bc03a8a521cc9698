import os
import socket
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import CommandError

from gameplay.flywheel.scheduler import schedule_in_background
from gameplay.management.base import SpadesCommand
from gameplay.management.database import prepare_database
from gameplay.tables.bot_seats import warm_up
from gameplay.tables.protocol import MAX_MESSAGE_BYTES


class Command(SpadesCommand):
    help = "Prepares the data folder, compiles the bots, and serves the site with Daphne."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000, help="0 takes any free port")

    def handle(self, *, host: str, port: int, **_options: Any) -> None:
        # Daphne installs Twisted's reactor as it is imported, which `help` should not cause.
        from daphne.server import Server  # noqa: PLC0415

        from spadesweb.asgi import application  # noqa: PLC0415

        listener = _listen(host, port)
        self._say(f"Preparing the database in {settings.DATA_DIR}")
        prepare_database()
        self._say("Loading the bots" if _is_compiled() else "Compiling the bots (once; a minute)")
        warm_up()
        if not settings.REDIS_URL:
            schedule_in_background()

        is_everywhere = host == "0.0.0.0"  # noqa: S104
        settings.ALLOWED_HOSTS.append("*" if is_everywhere else host)
        address = f"http://{'127.0.0.1' if is_everywhere else host}:{listener.getsockname()[1]}/"
        Server(
            application,
            endpoints=[f"fd:fileno={listener.detach()}"],
            websocket_max_message_size=MAX_MESSAGE_BYTES,
            websocket_max_frame_size=MAX_MESSAGE_BYTES,
            ready_callable=lambda: self._say(f"Play at {address}  (Ctrl-C stops the server)"),
        ).run()

    def _say(self, line: str) -> None:
        self.stdout.write(line)
        self.stdout.flush()


def _listen(host: str, port: int) -> socket.socket:
    """Take the port first, so that a busy one is reported before any waiting."""
    try:
        listener = socket.create_server((host, port), backlog=1024)
    except (OSError, OverflowError) as error:
        why = os.strerror(error.errno) if getattr(error, "errno", 0) > 0 else error  # type: ignore[union-attr,arg-type]
        raise CommandError(f"cannot listen on {host}:{port}: {why}") from None
    listener.setblocking(False)
    return listener


def _is_compiled() -> bool:
    cache = os.environ.get("NUMBA_CACHE_DIR")
    return cache is not None and any(Path(cache).rglob("*choose_card*"))
