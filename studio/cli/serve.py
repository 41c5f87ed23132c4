"""`nitka serve`: the whole studio, needing no other service."""

import argparse
import os
import signal
import socket
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from filelock import FileLock, Timeout

from studio.cli.django_setup import add_data_argument, choose_settings, set_up_django
from studio.cli.worker import require_redis
from studio.data_folder import open_data_folder
from timetables.errors import NitkaError
from timetables.i18n import gettext as _


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_data_argument(parser)
    parser.add_argument(
        "--host", default="127.0.0.1", metavar="ADDRESS", help=_("to listen on (default: this computer only)")
    )
    parser.add_argument(
        "--port", type=int, default=8000, metavar="N", help=_("default 8000; 0 picks a free one")
    )
    parser.add_argument("--demo", action="store_true", help=_("add a demo project, and open its accounts"))
    parser.add_argument("--no-worker", action="store_true", help=_("leave the jobs to `nitka worker`"))


def run(arguments: argparse.Namespace) -> int:
    # uvicorn raises the signal again once it has shut down; either way the worker must be stopped too.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    choose_settings(arguments)
    os.environ["NITKA_DEMO"] = "1" if arguments.demo else ""
    if arguments.no_worker:
        require_redis()
    with (
        suppress(KeyboardInterrupt),
        _bound(arguments.host, arguments.port) as listener,
        _data_folder_in_use(),
    ):
        set_up_django(arguments)
        from studio.server.web import serve

        serve(listener, with_worker=not arguments.no_worker)
    return 0


def _bound(host: str, port: int) -> socket.socket:
    listener = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET)
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # Or each small answer waits 40 ms.
    try:
        listener.bind((host, port))
    except (OSError, OverflowError) as error:
        listener.close()
        message = _("Cannot listen on port {port} of {host}: {cause}. Choose another with --port.")
        raise NitkaError(
            message.format(port=port, host=host, cause=getattr(error, "strerror", error))
        ) from error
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
