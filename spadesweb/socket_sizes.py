"""Bounds on the memory that one connection can take, in each direction."""

import asyncio
import logging
import time
from typing import Any

from gameplay.tables.protocol import MAX_MESSAGE_BYTES, SECONDS_TO_ANSWER_CLOSE
from spadesweb.quick_sockets import QuickProtocol, unsent_bytes

logger = logging.getLogger(__name__)

MOST_UNSENT_BYTES = 256 * 1024
_SECONDS_TO_MAKE_ROOM = 60
_SECONDS_BETWEEN_LOOKS = 0.02


async def wait_for_room(transport: Any) -> None:
    """Wait while the client is far behind with a response, and drop one that stays so."""
    deadline = time.monotonic() + _SECONDS_TO_MAKE_ROOM
    while transport.connected and unsent_bytes(transport) > MOST_UNSENT_BYTES:
        if time.monotonic() > deadline:
            transport.abortConnection()
            return
        await asyncio.sleep(_SECONDS_BETWEEN_LOOKS)


class BoundedProtocol(QuickProtocol):
    """Used in place of Daphne's size limits, which bind what the server sends as well.

    It is also its transport's producer, so Twisted tells it when the client falls behind.
    """

    # Autobahn rounds a deadline down to a whole second, so its default of 1 may be no time at all.
    closeHandshakeTimeout = SECONDS_TO_ANSWER_CLOSE  # noqa: N815
    _is_oversized = False
    _sent_while_behind: int | None = None
    """None while the client keeps up."""

    def onOpen(self) -> None:  # noqa: N802
        self.transport.bufferSize = MOST_UNSENT_BYTES
        self.transport.unregisterProducer()
        self.transport.registerProducer(self, streaming=True)
        super().onOpen()

    def onMessageFrameBegin(self, length: int) -> None:  # noqa: N802
        super().onMessageFrameBegin(length)
        if self.message_data_total_length > MAX_MESSAGE_BYTES and not self._is_oversized:
            # Its header is enough. The consumer gets a stand-in, refuses that, and closes.
            self.onMessage(bytes(MAX_MESSAGE_BYTES + 1), isBinary=True)
            self._is_oversized = True

    def onMessageFrameData(self, payload: bytes) -> None:  # noqa: N802
        if not self._is_oversized:
            super().onMessageFrameData(payload)

    def onMessage(self, payload: bytes, isBinary: bool) -> None:  # noqa: N802, N803
        if not self._is_oversized:
            super().onMessage(payload, isBinary)

    def serverSend(self, content: str | bytes, binary: bool = False) -> None:  # noqa: N802
        """Send a message of any size, but drop a client that lets them pile up."""
        if self._sent_while_behind is not None:
            if self._sent_while_behind > MOST_UNSENT_BYTES:
                self._drop()
                return
            self._sent_while_behind += len(content)
        super().serverSend(content, binary)

    def _drop(self) -> None:
        if self.state == self.STATE_OPEN:
            logger.info("Dropped a client that does not read")
            self.dropConnection(abort=True)

    def pauseProducing(self) -> None:  # noqa: N802
        self._sent_while_behind = self._sent_while_behind or 0

    def resumeProducing(self) -> None:  # noqa: N802
        self._sent_while_behind = None

    def stopProducing(self) -> None:  # noqa: N802
        pass
