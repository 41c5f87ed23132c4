"""What Celery calls in a worker."""

from studio.celery import app
from studio.live.outbox import send_soon
from studio.live.rounds import every
from studio.notifications import mailing
from studio.notifications.models import Notification


@app.task
def send_email(notification_id: int) -> None:
    mailing.send(notification_id)


@every(10)
def queue_due_email() -> None:
    send_soon(send_email, Notification.due())
