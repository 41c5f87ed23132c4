"""Imports that a worker has lost, or that their owner has left."""

import datetime

from django.utils import timezone

from studio.imports.models import Import, ImportState
from studio.imports.reading import ImportPreview
from timetables import codec
from timetables.formats.imported import Survey
from timetables.i18n import gettext as _
from timetables.i18n import speaking

_SILENCE = datetime.timedelta(seconds=30)
_KEPT = datetime.timedelta(days=1)
_MOST_ATTEMPTS = 2


def tend() -> list[int]:
    """Refuses what kills its worker twice, forgets what nobody landed, and gives the ids to queue again."""
    now = timezone.now()
    Import.objects.exclude(state=ImportState.LANDED).filter(heartbeat_at__lt=now - _KEPT).only("pk").delete()
    silent = Import.objects.filter(
        state__in=[ImportState.QUEUED, ImportState.READING], heartbeat_at__lt=now - _SILENCE
    )
    lost = []
    for id, attempts, language in silent.values_list("pk", "attempts", "language"):
        if attempts >= _MOST_ATTEMPTS:
            with speaking(language):
                preview = ImportPreview(Survey(), _("The worker stopped twice while reading these files."))
            silent.filter(pk=id).update(state=ImportState.REFUSED, preview=codec.encode(preview))
        elif silent.filter(pk=id).update(state=ImportState.QUEUED, heartbeat_at=now):
            lost.append(id)
    return lost
