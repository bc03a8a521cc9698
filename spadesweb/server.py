"""Daphne, with the limits that a public site needs. Importing this installs Twisted's reactor."""

import logging
import socket
from collections.abc import Callable
from typing import Any, cast

from daphne.server import Server, reactor, twisted_loop
from daphne.ws_protocol import WebSocketProtocol
from twisted.internet.endpoints import AdoptedStreamServerEndpoint

from gameplay.tables.protocol import MAX_MESSAGE_BYTES
from gameplay.tables.timekeeper import keep_time

logger = logging.getLogger(__name__)

MOST_UNSENT_BYTES = 256 * 1024


class LimitedServer(Server):  # type: ignore[misc]
    def __init__(
        self, application: Any, listener: socket.socket, ready: Callable[[], None]
    ) -> None:
        super().__init__(
            application,
            endpoints=["a socket of ours"],  # Daphne exits if it is given none.
            ready_callable=self._listen,
            websocket_max_message_size=MAX_MESSAGE_BYTES,
            websocket_max_frame_size=MAX_MESSAGE_BYTES,
        )
        self.endpoints: list[str] = []
        self._listener, self._ready = listener, ready

    def _listen(self) -> None:
        """For an "fd:" endpoint, Twisted would write a cache of its plugins into site-packages."""
        family, adopt = self._listener.family, cast(Any, AdoptedStreamServerEndpoint)
        endpoint = adopt(reactor, self._listener.detach(), family)
        endpoint.listen(self.http_factory).addErrback(self.listen_error)
        self._ready()

    def run(self) -> None:
        twisted_loop.call_soon(keep_time)  # Even if nobody visits this process.
        super().run()

    def protocol_connected(self, protocol: Any) -> None:
        super().protocol_connected(protocol)
        if isinstance(protocol, WebSocketProtocol):
            transport = protocol.transport
            transport.bufferSize = MOST_UNSENT_BYTES
            transport.unregisterProducer()
            transport.registerProducer(_DropWhenFull(transport), streaming=True)


class _DropWhenFull:
    """Daphne would buffer without end for a client that sends but never reads."""

    def __init__(self, transport: Any) -> None:
        self._transport = transport

    def pauseProducing(self) -> None:  # noqa: N802
        logger.info("Dropped a client that does not read")
        self._transport.unregisterProducer()
        self._transport.abortConnection()

    def resumeProducing(self) -> None:  # noqa: N802
        pass

    stopProducing = resumeProducing  # noqa: N815
