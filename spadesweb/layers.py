import time

from channels.layers import InMemoryChannelLayer

_SECONDS_BETWEEN_SWEEPS = 5


class InProcessLayer(InMemoryChannelLayer):
    """Channels' layer scans every channel on each send and receive. This one does it rarely."""

    _swept_at = 0.0

    def _clean_expired(self) -> None:
        now = time.monotonic()
        if now - self._swept_at >= _SECONDS_BETWEEN_SWEEPS:
            self._swept_at = now
            super()._clean_expired()  # type: ignore[misc]
