"""Opens a branch's socket on the real ASGI application."""

from contextlib import asynccontextmanager

from channels.db import database_sync_to_async
from channels.testing import WebsocketCommunicator

from studio.asgi import application


def later(function, *args, **kwargs):
    """Runs a blocking call, such as a request, from an async test."""
    return database_sync_to_async(function)(*args, **kwargs)


class Socket(WebsocketCommunicator):
    def __init__(self, member, origin=None):
        cookie = member.client.cookies.get("nitka_session")
        headers = [
            (b"host", b"localhost:8000"),
            (b"cookie", f"nitka_session={cookie and cookie.value}".encode()),
        ]
        if origin:
            headers.append((b"origin", origin.encode()))
        super().__init__(application, f"/ws/v1/branches/{member.branch}/", headers)

    async def next(self, type):
        """The next message of this type."""
        while (message := await self.receive_json_from(20))["type"] != type:
            pass
        return message

    async def closing_code(self):
        while (output := await self.receive_output(20))["type"] != "websocket.close":
            pass
        return output["code"]


@asynccontextmanager
async def listening(member):
    socket = Socket(member)
    assert (await socket.connect(20))[0]
    socket.hello = await socket.next("hello")
    try:
        yield socket
    finally:
        await socket.disconnect(timeout=5)


async def is_let_in(member, origin=None):
    socket = Socket(member, origin)
    connected, _ = await socket.connect(20)
    await socket.disconnect(timeout=5)
    return connected
