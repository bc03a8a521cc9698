"""Short cuts for a socket's usual messages. Whatever is unusual takes Daphne's own way."""

from typing import Any

from daphne.ws_protocol import WebSocketProtocol

_HEADER_BYTES, _LONGEST_SHORT = 6, 125
_WHOLE_TEXT, _MASKED = 0x81, 0x80


class QuickProtocol(WebSocketProtocol):  # type: ignore[misc]
    def dataReceived(self, data: bytes) -> None:  # noqa: N802
        """Take a short cut if the data is just one short text, as nearly every move is."""
        is_usual = self.state == self.STATE_OPEN and not self.autoPingTimeoutCall
        if is_usual and not self._is_within_a_message() and (text := _short_text(data)):
            self.onMessage(text, isBinary=False)
        else:
            super().dataReceived(data)

    def _is_within_a_message(self) -> bool:
        return bool(self.data or self.current_frame or self.inside_message)

    def sendData(self, data: bytes, sync: bool = False, chopsize: int | None = None) -> None:  # noqa: N802
        """Write at once if nothing is waiting. Twisted would first go round the event loop."""
        transport = self.transport
        is_clear = transport.connected and not unsent_bytes(transport) and not self.send_queue
        if is_clear and isinstance(written := transport.writeSomeData(data), int):
            data = data[written:]
        if data:
            super().sendData(data, sync, chopsize)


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
