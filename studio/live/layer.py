"""The channel layer of a studio without Redis."""

import time

from channels.layers import InMemoryChannelLayer


class LocalLayer(InMemoryChannelLayer):
    _swept_at = 0.0

    def _clean_expired(self) -> None:
        # Channels looks through every socket for each message to each socket; once a second is enough.
        if (now := time.monotonic()) - self._swept_at > 1:
            self._swept_at = now
            super()._clean_expired()  # type: ignore[misc]
