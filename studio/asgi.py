"""The web process: HTTP and WebSockets."""

import os

from django.core.asgi import get_asgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "studio.settings")
http_application = get_asgi_application()

from channels.auth import AuthMiddlewareStack  # noqa: E402 - these need the apps loaded above
from channels.routing import ProtocolTypeRouter, URLRouter  # noqa: E402

from studio.editing.urls import socket_patterns  # noqa: E402
from studio.live import relay  # noqa: E402
from studio.web.middleware import BoundedBodies, SameOriginSockets  # noqa: E402

relay.in_web_process = True

application = ProtocolTypeRouter(
    {
        "http": BoundedBodies(http_application),
        "websocket": SameOriginSockets(AuthMiddlewareStack(URLRouter(socket_patterns))),
    }
)
