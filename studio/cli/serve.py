"""`nitka serve`: the whole studio, needing no other service."""

import argparse
import os
import signal
import socket
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from filelock import FileLock, Timeout

from studio.data_folder import open_data_folder
from timetables.errors import NitkaError
from timetables.i18n import gettext as _


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--data", metavar="DIR", help=_("where to keep everything (default: your user data folder)")
    )
    parser.add_argument(
        "--port", type=int, default=8000, metavar="N", help=_("default 8000; 0 picks a free one")
    )
    parser.add_argument("--demo", action="store_true", help=_("add a demo project, and open its accounts"))


def run(arguments: argparse.Namespace) -> int:
    # uvicorn raises the signal again once it has shut down; either way the worker must be stopped too.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # Through the environment, so that the worker reads the same settings.
    os.environ["DJANGO_SETTINGS_MODULE"] = "studio.settings"
    os.environ["NITKA_DEMO"] = "1" if arguments.demo else ""
    if arguments.data:
        os.environ["NITKA_DATA"] = arguments.data
    with suppress(KeyboardInterrupt), _bound(arguments.port) as listener, _data_folder_in_use():
        _set_up_django()
        from studio.server.web import serve

        serve(listener)
    return 0


def _set_up_django() -> None:
    import django
    from dj_database_url import ParseError, UnknownSchemeError

    try:
        django.setup()
    except (ParseError, UnknownSchemeError) as error:
        raise NitkaError(_("DATABASE_URL must look like postgresql://user:password@host/name.")) from error


def _bound(port: int) -> socket.socket:
    listener = socket.socket()
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # Or each small answer waits 40 ms.
    try:
        listener.bind(("127.0.0.1", port))
    except (OSError, OverflowError) as error:
        listener.close()
        message = _("Cannot listen on port {port}: {cause}. Choose another with --port.")
        raise NitkaError(message.format(port=port, cause=getattr(error, "strerror", error))) from error
    return listener


@contextmanager
def _data_folder_in_use() -> Iterator[None]:
    """Without Redis, a second web process on the same data would not hear of the first one's commits."""
    folder = open_data_folder()
    lock = FileLock(folder / "serve.lock", timeout=0)
    try:
        if not os.environ.get("REDIS_URL"):
            lock.acquire()
    except Timeout as error:
        message = _("Nitka is already running on {path}. Stop it, or choose another folder with --data.")
        raise NitkaError(message.format(path=folder)) from error
    try:
        yield
    finally:
        lock.release()
