"""What Celery calls in a worker."""

import datetime

from django.utils import timezone

from studio.celery import app
from studio.imports import reading
from studio.imports.models import Import, ImportState
from studio.live.outbox import send_soon
from studio.live.rounds import every
from timetables import codec
from timetables.formats.imported import Survey
from timetables.i18n import gettext as _
from timetables.i18n import speaking

_SILENCE = datetime.timedelta(seconds=30)
_KEPT = datetime.timedelta(days=1)
_MOST_ATTEMPTS = 2


@app.task
def read_import(import_id: int) -> None:
    reading.read(import_id, is_watched=True)


@every(15)
def tend_imports() -> None:
    """Queue again what was lost, refuse what kills its worker twice, and forget what nobody landed."""
    now = timezone.now()
    Import.objects.exclude(state=ImportState.LANDED).filter(heartbeat_at__lt=now - _KEPT).only("pk").delete()
    silent = Import.objects.filter(
        state__in=[ImportState.QUEUED, ImportState.READING], heartbeat_at__lt=now - _SILENCE
    )
    for id, attempts, language in silent.values_list("pk", "attempts", "language"):
        if attempts >= _MOST_ATTEMPTS:
            with speaking(language):
                preview = reading.ImportPreview(
                    Survey(), _("The worker stopped twice while reading these files.")
                )
            silent.filter(pk=id).update(state=ImportState.REFUSED, preview=codec.encode(preview))
        elif silent.filter(pk=id).update(state=ImportState.QUEUED, heartbeat_at=now):
            send_soon(read_import, [id])
