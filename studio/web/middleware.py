from collections.abc import Callable
from typing import Any

from channels.security.websocket import WebsocketDenier
from django.http import HttpRequest, HttpResponse

from timetables.i18n import speaking

View = Callable[[HttpRequest], HttpResponse]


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
