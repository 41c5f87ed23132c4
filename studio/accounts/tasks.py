"""What Celery calls in a worker."""

import logging

from studio.accounts import passwords
from studio.celery import app

logger = logging.getLogger(__name__)


@app.task
def send_reset_links(who: str) -> None:
    """In a worker, so that the time of the answer does not tell whether there is such an account."""
    try:
        passwords.send_reset_links(who)
    except (OSError, ValueError) as error:
        logger.warning("Cannot send a link for a new password: %s", error)
