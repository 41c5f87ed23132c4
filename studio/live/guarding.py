"""Cuts off a socket that talks too much or does not listen. Its client may come back and catch up."""

import asyncio
import time
from typing import Any

from channels.generic.websocket import AsyncWebsocketConsumer

TOO_MANY_MESSAGES = 4429
_MESSAGES_A_SECOND = 20
_BURST = 200
_SECONDS_TO_SEND = 10


class GuardedConsumer(AsyncWebsocketConsumer):
    def __init__(self) -> None:
        super().__init__()
        self._allowance, self._heard_at = float(_BURST), time.monotonic()

    async def websocket_receive(self, message: Any) -> None:
        now = time.monotonic()
        self._allowance = min(_BURST, self._allowance + (now - self._heard_at) * _MESSAGES_A_SECOND) - 1
        self._heard_at = now
        if self._allowance < 0:
            await self._in_time(self.close(TOO_MANY_MESSAGES))
            await self._end()
        await super().websocket_receive(message)

    async def send_text(self, text: str) -> None:
        await self._in_time(self.send(text))

    async def _in_time(self, sending: Any) -> None:
        """Sending waits only once every buffer on the way to the client is full."""
        try:
            async with asyncio.timeout(_SECONDS_TO_SEND):
                await sending
        except TimeoutError:
            await self._end()

    async def _end(self) -> None:
        """Does not return: whatever else the client has sent is never read."""
        await self.websocket_disconnect(
            {"type": "websocket.disconnect", "code": TOO_MANY_MESSAGES, "reason": None}
        )
