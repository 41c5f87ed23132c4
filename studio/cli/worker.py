"""`nitka worker`: runs jobs for the web processes that share its database and Redis."""

import argparse
import os
import signal
from pathlib import Path
from typing import Any

from studio.cli.django_setup import add_data_argument, set_up_django
from timetables.errors import NitkaError
from timetables.files import write_file
from timetables.i18n import gettext as _


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_data_argument(parser)
    parser.add_argument(
        "--queues", default="celery", metavar="A,B", help=_("to serve (default: the usual queue, celery)")
    )
    parser.add_argument("--jobs", type=int, default=4, metavar="N", help=_("to run at once (default 4)"))
    parser.add_argument(
        "--heartbeat", type=Path, metavar="FILE", help=_("touch it every 10 s, for a health check")
    )


def require_redis() -> None:
    if not os.environ.get("REDIS_URL"):
        raise NitkaError(_("Separate workers need Redis. Set REDIS_URL."))


def run(arguments: argparse.Namespace) -> int:
    require_redis()
    if arguments.jobs < 1:
        raise NitkaError(_("--jobs must be at least 1."))
    set_up_django(arguments)
    from celery.signals import worker_ready

    from studio.server.startup import require_services
    from studio.server.worker import leave, work

    require_services()
    if arguments.heartbeat:
        write_file(arguments.heartbeat, b"")

    @worker_ready.connect(weak=False)
    def announce(sender: Any, **_signal: object) -> None:
        if arguments.heartbeat:  # On Celery's own timer, which stops if the worker hangs.
            sender.timer.call_repeatedly(10, arguments.heartbeat.touch)
        for stop in (signal.SIGTERM, signal.SIGINT):
            signal.signal(stop, lambda *_frame: leave())
        os.write(1, (_("The worker is ready.") + "\n").encode())  # Celery has taken over `sys.stdout`.

    work(f"--queues={arguments.queues}", f"--concurrency={arguments.jobs}")
    return 0
