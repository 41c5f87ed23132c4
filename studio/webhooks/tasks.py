"""What Celery calls in a worker."""

from studio.celery import app
from studio.live.outbox import send_soon
from studio.live.rounds import every
from studio.webhooks import sending
from studio.webhooks.models import Delivery


@app.task
def deliver(delivery_id: int) -> None:
    sending.send(delivery_id)


@every(5)
def queue_due_deliveries() -> None:
    send_soon(deliver, Delivery.due())
