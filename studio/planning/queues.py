"""Whether anybody serves a planner's own queue. Brokers cannot tell, so the workers say it in a table."""

import datetime
import logging
import time
from collections.abc import Collection

from django.db import DatabaseError, connection
from django.utils import timezone

from studio.celery import app
from studio.planning.models import Job, JobState, ServedQueue
from timetables.i18n import gettext as _

_BEAT_SECONDS = 5
_SILENCE = datetime.timedelta(seconds=4 * _BEAT_SECONDS)

logger = logging.getLogger(__name__)


def is_served(queue: str) -> bool:
    heard = ServedQueue.objects.filter(name=queue, heartbeat_at__gt=timezone.now() - _SILENCE)
    return queue in ("", app.conf.task_default_queue) or heard.exists()


def notice_for(job: Job) -> str:
    if job.state != JobState.QUEUED or is_served(job.queue):
        return ""
    return _("It waits for the queue “{queue}”, which no worker serves. Tell your administrator.").format(
        queue=job.queue
    )


def keep_showing_served(queues: Collection[str]) -> None:
    while True:
        try:
            for name in queues:
                ServedQueue.objects.update_or_create(name=name, defaults={"heartbeat_at": timezone.now()})
        except DatabaseError as error:
            logger.warning("Cannot record which queues this worker serves: %s", error)
        connection.close()
        time.sleep(_BEAT_SECONDS)
