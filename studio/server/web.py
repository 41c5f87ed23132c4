"""Runs the web process and its worker until told to stop."""

import gc
import socket
from contextlib import nullcontext

import uvicorn
from django.conf import settings
from django.db import connection

from studio.accounts.services import needs_administrator
from studio.asgi import application
from studio.server.startup import prepare
from studio.server.supervisor import Supervisor
from timetables.i18n import gettext as _

_LARGEST_SOCKET_MESSAGE = 64 * 1024


def serve(listener: socket.socket, with_worker: bool = True) -> None:
    with listener:
        prepare()
        gc.freeze()  # Django and the libraries live for ever; the collector need not walk them again.
        greeting = _greeting(*listener.getsockname()[:2])
        config = uvicorn.Config(
            application,
            lifespan="off",
            log_config=None,
            access_log=False,
            ws_max_size=_LARGEST_SOCKET_MESSAGE,
            timeout_graceful_shutdown=5,
        )
        with Supervisor() if with_worker else nullcontext():
            listener.listen(config.backlog)
            print(greeting, flush=True)
            uvicorn.Server(config).run([listener])


def _greeting(host: str, port: int) -> str:
    host = f"[{host}]" if ":" in host else host
    lines = [_("Nitka is running at {address}").format(address=f"http://{host}:{port}/")]
    if settings.NITKA_DEMO:
        lines.append(_("Open it and pick a demo account."))
    elif needs_administrator():
        lines.append(_("Open it to create the administrator's account."))
    lines.append(_("Data is kept in {path}. Press Ctrl-C to stop.").format(path=settings.NITKA_DATA))
    connection.close()
    return "\n".join(lines)
