"""Daphne, with the limits that a public site needs. Importing this installs Twisted's reactor."""

import asyncio
import os
import signal
import socket
import threading
from collections.abc import Callable
from typing import Any, cast

from daphne.server import Server, reactor, twisted_loop
from twisted.internet.defer import Deferred
from twisted.internet.endpoints import AdoptedStreamServerEndpoint

from gameplay.flywheel import scheduler
from spadesweb.processes.helpers import HELPERS
from spadesweb.running import start_background_work
from spadesweb.socket_sizes import BoundedProtocol, wait_for_room

_SECONDS_TO_FINISH = 4
_SECONDS_TO_STOP = 7


class LimitedServer(Server):  # type: ignore[misc]
    def __init__(
        self, application: Any, listener: socket.socket, ready: Callable[[], None]
    ) -> None:
        super().__init__(
            application,
            endpoints=["a socket of ours"],  # Daphne exits if it is given none.
            ready_callable=self._listen,
            signal_handlers=False,
            websocket_max_message_size=0,
            websocket_max_frame_size=0,
        )
        self.endpoints: list[str] = []
        self._listener = listener
        self._ready = ready
        self._ports: list[Any] = []
        self._is_stopping = False

    def _listen(self) -> None:
        """Adopt the socket. With an "fd:" endpoint, Twisted would write into site-packages."""
        self.ws_factory.protocol = BoundedProtocol
        family, adopt = self._listener.family, cast(Any, AdoptedStreamServerEndpoint)
        endpoint = adopt(reactor, self._listener.detach(), family)
        endpoint.listen(self.http_factory).addCallbacks(self._ports.append, self.listen_error)
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, self._begin_stopping)
        self._ready()

    def run(self) -> None:
        twisted_loop.call_soon(start_background_work)  # Even if nobody visits this process.
        try:
            super().run()
        finally:
            _end_helpers()

    async def handle_reply(self, protocol: Any, message: dict[str, Any]) -> None:
        """Daphne alone would keep all of a download that its visitor is slow to take."""
        if message.get("text") and protocol.state == protocol.STATE_OPEN:
            protocol.serverSend(message["text"])
        elif message["type"] == "http.response.abort":
            if protocol.transport:  # So the visitor can tell that the file is not whole.
                protocol.transport.abortConnection()
        else:
            await super().handle_reply(protocol, message)
            if message.get("more_body") and protocol.transport:
                await wait_for_room(protocol.transport)

    def _begin_stopping(self, *_signal: object) -> None:
        """Stop in good order if that is quick, and otherwise just stop.

        A thread that waits for the database cannot be interrupted. Nothing is lost by leaving it,
        since a change is confirmed only once it is committed.
        """
        if self._is_stopping:
            _exit_now()
        self._is_stopping = True
        deadline = threading.Timer(_SECONDS_TO_STOP, _exit_now)
        deadline.daemon = True
        deadline.start()
        scheduler.stop()
        for helper in HELPERS:
            helper.replace_no_more()
        twisted_loop.call_soon_threadsafe(self.stop)

    def kill_all_applications(self) -> Any:
        """Daphne calls this as it stops. Its own version would cut off pages half served."""
        return Deferred.fromFuture(asyncio.ensure_future(self._finish_requests()))

    async def _finish_requests(self) -> None:
        for port in self._ports:
            port.stopListening()
        pages = []
        for protocol, details in self.connections.items():
            application = details.get("application_instance")
            if application and isinstance(protocol, BoundedProtocol):
                application.cancel()  # Its player is not leaving, but going to another server.
            elif application:
                pages.append(application)
        if pages:
            await asyncio.wait(pages, timeout=_SECONDS_TO_FINISH)
            await asyncio.sleep(0.1)  # For the last responses to be written.


def _end_helpers() -> None:
    for helper in HELPERS:
        helper.end()


def _exit_now() -> None:
    _end_helpers()
    os._exit(0)
