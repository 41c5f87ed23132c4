"""The child Celery worker. It lives exactly as long as the pipe from its parent is open."""

import os
import sys
import warnings
from threading import Thread


def _leave_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)
    # No warm shutdown, which would wait for a planner: an unfinished job is run again from its table.
    os._exit(0)


def main() -> None:
    Thread(target=_leave_with_parent, daemon=True).start()
    os.environ["CELERY_SKIP_CHECKS"] = "1"  # The parent has run Django's checks.
    # It runs as whoever runs `nitka serve`, and its advice to pass --uid does not apply.
    warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")
    from studio.celery import app

    quiet = ["--without-gossip", "--without-mingle", "--without-heartbeat", "--loglevel=WARNING"]
    app.start(["--quiet", "worker", *quiet])


if __name__ == "__main__":
    main()
