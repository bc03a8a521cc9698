"""Short cuts for a socket's usual messages. Whatever is unusual takes Daphne's own way."""

import asyncio
from typing import Any

from daphne.ws_protocol import WebSocketProtocol

_HEADER_BYTES, _LONGEST_SHORT, _LONGEST_MEDIUM = 6, 125, 2**16 - 1
_WHOLE_TEXT, _MASKED = 0x81, 0x80
_MEDIUM_TEXT = bytes([_WHOLE_TEXT, 126])


class QuickProtocol(WebSocketProtocol):  # type: ignore[misc]
    CONFIG_ATTRS = ()

    def connectionMade(self) -> None:  # noqa: N802
        """Take the factory's options here. Autobahn would lay them all out for a debug log."""
        for name in WebSocketProtocol.CONFIG_ATTRS:
            if not hasattr(self, name):
                setattr(self, name, getattr(self.factory, name))
        super().connectionMade()

    def onOpen(self) -> None:  # noqa: N802
        """Have the socket read without the logging context that Twisted sets up for every read."""
        transport = self.transport
        if transport in transport.reactor._readers:
            read = transport.reactor._readOrWrite
            asyncio.get_running_loop().add_reader(transport.fileno(), read, transport, True)
        super().onOpen()

    def dataReceived(self, data: bytes) -> None:  # noqa: N802
        """Take a short cut if the data is just one short text, as nearly every move is."""
        is_usual = self.state == self.STATE_OPEN and not self.autoPingTimeoutCall
        if is_usual and not self._is_within_a_message() and (text := _short_text(data)):
            self.onMessage(text, isBinary=False)
        else:
            super().dataReceived(data)

    def _is_within_a_message(self) -> bool:
        return bool(self.data or self.current_frame or self.inside_message)

    def serverSend(self, content: str | bytes, binary: bool = False) -> None:  # noqa: N802
        """Write a text at once if nothing is waiting. Twisted would first go round the loop."""
        transport = self.transport
        is_clear = self.state == self.STATE_OPEN and not (
            self.send_queue or unsent_bytes(transport)
        )
        if is_clear and isinstance(content, str) and (frame := _frame_of(content)):
            written = transport.writeSomeData(frame)
            if written != len(frame):  # It is an error if the connection has been lost.
                transport.write(frame[written:] if isinstance(written, int) else frame)
        else:
            super().serverSend(content, binary)


def unsent_bytes(transport: Any) -> int:
    return int(len(transport.dataBuffer) - transport.offset + transport._tempDataLen)


def _short_text(frame: bytes) -> bytes | None:
    """The payload, if this is exactly one whole, masked frame of ASCII (RFC 6455, section 5.2)."""
    length = len(frame) - _HEADER_BYTES
    if not 0 < length <= _LONGEST_SHORT or frame[0] != _WHOLE_TEXT or frame[1] != _MASKED | length:
        return None
    mask = (frame[2:_HEADER_BYTES] * (length // 4 + 1))[:length]
    text = (int.from_bytes(frame[_HEADER_BYTES:]) ^ int.from_bytes(mask)).to_bytes(length)
    return text if text.isascii() else None


def _frame_of(text: str) -> bytes | None:
    """The text as one frame, if its length takes two bytes to write, as a view's does."""
    payload = text.encode()
    if not _LONGEST_SHORT < len(payload) <= _LONGEST_MEDIUM:
        return None
    return _MEDIUM_TEXT + len(payload).to_bytes(2) + payload
