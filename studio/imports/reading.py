"""Reading an import's files: in a worker, or at once if they are small."""

import logging
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from threading import Event, Thread

from django.db import DatabaseError, connection
from django.db.models import F, QuerySet
from django.utils import timezone
from msgspec import Struct

from studio.imports.models import Import, ImportState
from studio.projects.repository import open_store
from studio.versions import services as versions
from studio.versions.snapshots import at_commit
from timetables import codec, formats
from timetables.changes import Change
from timetables.diff import Difference, describe_changes
from timetables.errors import NitkaError
from timetables.formats import native
from timetables.formats.imported import Choices, Named, Progress, Remark, Source, Survey, unwatched
from timetables.i18n import gettext as _
from timetables.i18n import speaking
from timetables.model import LISTS, Period
from timetables.timetable import Timetable

_BEAT_SECONDS = 0.5
_MOST_DIFFERENCES = 500

logger = logging.getLogger(__name__)


class Tally(Struct, frozen=True):
    collection: str
    added: int
    changed: int


class ImportPreview(Struct, frozen=True):
    """With a `failure`, nothing can land, and the survey has what was understood up to there."""

    survey: Survey
    failure: str | None = None
    name: str = ""
    timezone: str = ""
    period: Period | None = None
    remarks: tuple[Remark, ...] = ()
    tallies: list[Tally] = []
    differences: list[Difference] = []
    # The stations that those of the files can be matched to.
    known_stations: list[Named] = []
    # A branch that has these very changes already.
    already_on: int | None = None


def read(id: int, *, is_watched: bool) -> None:
    # Claimed in one statement, so a message that arrives twice is read once.
    if not Import.objects.filter(pk=id, state=ImportState.QUEUED).update(
        state=ImportState.READING, attempts=F("attempts") + 1, heartbeat_at=timezone.now()
    ):
        return
    if (job := Import.objects.select_related("branch__project").filter(pk=id).first()) is None:
        return
    row = Import.objects.filter(pk=id, state=ImportState.READING, reading=job.reading)
    with speaking(job.language), _watched(row) if is_watched else nullcontext(unwatched) as progress:
        try:
            preview, result = _read(job, progress)
        except Exception:
            logger.exception("Import %s failed.", id)
            preview, result = ImportPreview(Survey(), _("The worker failed. Its log says why.")), None
    state = ImportState.REFUSED if result is None else ImportState.READY
    row.update(state=state, progress=1, preview=codec.encode(preview), result=result)


def _read(job: Import, progress: Progress) -> tuple[ImportPreview, bytes | None]:
    branch = job.branch
    base = at_commit(branch.project, job.base).timetable if branch else None
    known = (
        sorted((Named(id, each.name) for id, each in base.stations.items()), key=lambda each: each.name)
        if base
        else []
    )
    sources = [Source(each.name, bytes(each.data)) for each in job.uploads.all()]
    survey = Survey()
    try:
        timetable, remarks, found = formats.read_all(
            sources, codec.decode(bytes(job.choices), Choices), base, progress
        )
        survey = found or survey
        changes = (base or Timetable(timetable.header)).changes_to(timetable)
        if branch:
            versions.vet(branch, [job.base], timetable, changes)
    except NitkaError as error:
        return ImportPreview(getattr(error, "survey", survey), str(error), known_stations=known), None
    header = timetable.header
    shown = sorted(changes, key=lambda change: change.before is None)[:_MOST_DIFFERENCES]
    preview = ImportPreview(
        survey,
        name=header.name,
        timezone=header.timezone,
        period=header.period,
        remarks=remarks,
        tallies=_tallies(changes),
        differences=describe_changes(base, timetable, shown, crossings=False) if base else [],
        known_stations=known,
        already_on=_branch_with(job, changes),
    )
    return preview, codec.encode(changes) if base else native.write(timetable)


def _tallies(changes: Sequence[Change]) -> list[Tally]:
    counts = Counter((change.collection, change.before is None) for change in changes)
    tallies = (Tally(name, counts[name, True], counts[name, False]) for name in ("header", *LISTS))
    return [each for each in tallies if each.added or each.changed]


def _branch_with(job: Import, changes: Sequence[Change]) -> int | None:
    if not job.branch or not changes:
        return None
    store = open_store(job.branch.project)
    for other in job.branch.with_siblings().filter(archived=False, parent__isnull=False):
        if all(store.get(other.head, change.key) == change.after for change in changes):
            return other.pk
    return None


@contextmanager
def _watched(row: QuerySet[Import]) -> Iterator[Progress]:
    """A thread tells of the progress, and that the worker is alive even when there is none."""
    finished, done = Event(), 0.0

    def note(share: float) -> None:
        nonlocal done
        done = share

    def beat() -> None:
        while not finished.wait(_BEAT_SECONDS):
            with suppress(DatabaseError):
                row.update(progress=done, heartbeat_at=timezone.now())
        connection.close()

    thread = Thread(target=beat, daemon=True)
    thread.start()
    try:
        yield note
    finally:
        finished.set()
        thread.join()
