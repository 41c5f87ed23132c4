"""What Celery calls in a worker."""

from studio.celery import app
from studio.imports import reading, tending
from studio.live.outbox import send_soon
from studio.live.rounds import every


@app.task
def read_import(import_id: int) -> None:
    reading.read(import_id, is_watched=True)


@every(15)
def tend_imports() -> None:
    send_soon(read_import, tending.tend())
