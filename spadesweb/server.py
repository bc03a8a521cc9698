"""Daphne, with the limits that a public site needs. Importing this installs Twisted's reactor."""

import logging
from typing import Any

from daphne.server import Server, twisted_loop
from daphne.ws_protocol import WebSocketProtocol

from gameplay.tables.protocol import MAX_MESSAGE_BYTES
from gameplay.tables.timekeeper import keep_time

logger = logging.getLogger(__name__)

MOST_UNSENT_BYTES = 256 * 1024


class LimitedServer(Server):  # type: ignore[misc]
    def __init__(self, application: Any, **options: Any) -> None:
        super().__init__(
            application,
            websocket_max_message_size=MAX_MESSAGE_BYTES,
            websocket_max_frame_size=MAX_MESSAGE_BYTES,
            **options,
        )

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
