"""The web process: HTTP and WebSockets."""

import os

import django

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "studio.settings")
django.setup(set_prefix=False)

from channels.auth import AuthMiddlewareStack  # noqa: E402 - these need the apps loaded above
from channels.routing import ProtocolTypeRouter, URLRouter  # noqa: E402

from studio.editing.urls import socket_patterns  # noqa: E402
from studio.live import relay  # noqa: E402
from studio.web.handler import PooledHandler  # noqa: E402
from studio.web.middleware import BoundedBodies, SameOriginSockets  # noqa: E402

relay.in_web_process = True

application = ProtocolTypeRouter(
    {
        "http": BoundedBodies(PooledHandler()),
        "websocket": SameOriginSockets(AuthMiddlewareStack(URLRouter(socket_patterns))),
    }
)
