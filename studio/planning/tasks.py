"""What Celery calls in a worker."""

from threading import Thread, Timer
from typing import Any

from celery.signals import worker_ready

from solvers import registry
from studio.celery import app
from studio.planning import queues, running

# Late enough not to slow the start, nor to burden a studio that is started only for a moment.
_WARM_AFTER_SECONDS = 60


@app.task
def run_job(job_id: int) -> None:
    running.run(job_id)


@app.task
def warm_planner(name: str) -> None:
    running.warm(name)


@worker_ready.connect
def _start_serving(**_signal: Any) -> None:
    served = set(app.amqp.queues.consume_from)
    if own := served - {app.conf.task_default_queue}:
        Thread(target=queues.keep_showing_served, args=[own], daemon=True).start()
    timer = Timer(0 if own else _WARM_AFTER_SECONDS, _warm_planners_of, [served])
    timer.daemon = True
    timer.start()


def _warm_planners_of(served: set[str]) -> None:
    for name in registry.planners():
        usual = app.conf.task_default_queue if name == registry.DEFAULT else None
        if (registry.queue_of(name) or usual) in served:
            running.warm(name)
