from collections.abc import Callable
from typing import Any

from channels.security.websocket import WebsocketDenier
from django.conf import settings
from django.http import HttpRequest, HttpResponse

from studio.api.errors import answer, too_large
from timetables.i18n import speaking

View = Callable[[HttpRequest], HttpResponse]

_ROOM_FOR_A_FORM = 2**20


def speak_the_users_language(get_response: View) -> View:
    """Django chooses the language, but words only its own messages."""

    def middleware(request: HttpRequest) -> HttpResponse:
        with speaking(request.LANGUAGE_CODE):
            return get_response(request)

    return middleware


class SameOriginSockets:
    """Browsers send cookies with a socket that any site opens, so only our own pages may open one.

    Channels' validator ignores the port, and refuses programs, which send no origin.
    """

    def __init__(self, application: Any) -> None:
        self.application = application

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        headers = {name: value.decode("latin-1") for name, value in scope["headers"]}
        origin = headers.get(b"origin")
        ours = origin is None or origin.partition("://")[2] == headers.get(b"host")
        await (self.application if ours else WebsocketDenier.as_asgi())(scope, receive, send)


class BoundedBodies:
    """Django stores a whole body before any view sees it, so one that is too long is refused here."""

    def __init__(self, application: Any) -> None:
        self.application = application

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        headers = dict(scope["headers"])
        most = settings.NITKA_LARGEST_UPLOAD + _ROOM_FOR_A_FORM
        too_long, received = int(headers.get(b"content-length", 0)) > most, 0

        async def counted() -> Any:
            nonlocal too_long, received
            message = await receive()
            received += len(message.get("body", b""))
            too_long = received > most
            return {"type": "http.disconnect"} if too_long else message

        if not too_long:
            await self.application(scope, counted, send)
        if too_long:
            with speaking("ru" if headers.get(b"accept-language", b"").startswith(b"ru") else "en"):
                body = answer(too_large()).content
            answer_headers = [(b"content-type", b"application/json"), (b"connection", b"close")]
            await send({"type": "http.response.start", "status": 413, "headers": answer_headers})
            await send({"type": "http.response.body", "body": body})
