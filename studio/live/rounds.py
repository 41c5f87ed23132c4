"""Work that every worker of the usual queue does again and again. It must be safe to do twice at once."""

import logging
import time
from collections.abc import Callable
from threading import Thread
from typing import Any

from celery.signals import worker_ready
from django.db import connection

from studio.celery import app

logger = logging.getLogger(__name__)


def every(seconds: float) -> Callable[[Callable[[], None]], Callable[[], None]]:
    def register(work: Callable[[], None]) -> Callable[[], None]:
        def start(**_signal: Any) -> None:
            if app.conf.task_default_queue in app.amqp.queues.consume_from:
                Thread(target=_repeat, args=[work, seconds], daemon=True).start()

        worker_ready.connect(start, weak=False)
        return work

    return register


def _repeat(work: Callable[[], None], seconds: float) -> None:
    while True:
        time.sleep(seconds)
        try:
            work()
        except Exception as error:  # The database or the broker is away; the next round may do better.
            logger.warning("%s failed: %s", work.__name__, error)
        finally:
            connection.close()
