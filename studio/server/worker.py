"""The Celery worker. As a child of `nitka serve`, it lives as long as the pipe from its parent is open."""

import os
import sys
import warnings
from threading import Thread


def leave() -> None:
    """No warm shutdown, which would wait for a planner: an unfinished job is run again from its table."""
    os._exit(0)


def work(*flags: str) -> None:
    os.environ["CELERY_SKIP_CHECKS"] = "1"  # The web process runs Django's checks.
    # It runs as whoever runs `nitka`, and its advice to pass --uid does not apply.
    warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")
    from studio.celery import app

    quiet = ["--without-gossip", "--without-mingle", "--without-heartbeat", "--loglevel=WARNING"]
    app.start(["--quiet", "worker", *quiet, *flags])


def _leave_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)
    leave()


if __name__ == "__main__":
    Thread(target=_leave_with_parent, daemon=True).start()
    work()
