from collections.abc import Sequence
from typing import Any

import msgspec
from django.conf import settings
from django.db import transaction
from django.db.models import F, Sum
from django.utils import timezone

from studio.accounts.models import User
from studio.api.errors import Missing, Refusal, Stale, too_large
from studio.imports import reading
from studio.imports.models import Import, ImportState, Upload
from studio.imports.tasks import read_import
from studio.live.outbox import send_soon
from studio.projects import services as projects
from studio.projects.models import Branch
from studio.projects.rights import Access, Right, access_to_branch
from studio.versions import branches, merging
from studio.versions import services as versions
from studio.versions.snapshots import at_commit
from timetables import codec
from timetables.changes import read_changes
from timetables.formats import native
from timetables.formats.imported import Choices, Imported, Source, TableChoice
from timetables.i18n import current_language
from timetables.i18n import gettext as _

# Less than this is read within the request, which is quicker than the way through the queue.
_SMALL_BYTES = 100_000
_MOST_KEPT = 10


def find(user: User, id: int) -> Import:
    """Only their own, and only while they may edit what it goes into."""
    job = Import.objects.filter(user=user, pk=id).defer("result").first()
    if job is None:
        raise Missing(_("There is no such import. Files that are not imported within a day are deleted."))
    if job.branch_id:
        job.branch = _editable(user, job.branch_id)[1]
    return job


def start(user: User, sources: Sequence[Source], choices: Choices, branch_id: int | None) -> Import:
    if sum(len(each.data) for each in sources) > settings.NITKA_LARGEST_UPLOAD:
        raise too_large()
    if len({each.name for each in sources}) < len(sources):
        raise Refusal(_("Two of the files have the same name. Rename one."))
    branch = _editable(user, branch_id)[1] if branch_id is not None else None
    with transaction.atomic():
        unlanded = Import.objects.filter(user=user).exclude(state=ImportState.LANDED)
        Import.objects.filter(pk__in=list(unlanded.values_list("pk", flat=True)[_MOST_KEPT:])).only(
            "pk"
        ).delete()
        job = Import.objects.create(
            user=user,
            branch=branch,
            base=branch.head if branch else "",
            language=current_language(),
            choices=codec.encode(_with_earlier(choices, branch) if branch else choices),
        )
        Upload.objects.bulk_create(
            Upload(of=job, name=name, size=len(data), data=data) for name, data in sources
        )
    return _read(job)


def choose(job: Import, choices: Choices) -> Import:
    """Read the files again, against the branch as it is now."""
    if (
        not Import.objects.filter(pk=job.pk)
        .exclude(state=ImportState.LANDED)
        .update(
            choices=codec.encode(choices),
            base=job.branch.head if job.branch else "",
            language=current_language(),
            state=ImportState.QUEUED,
            reading=F("reading") + 1,
            attempts=0,
            progress=0,
            heartbeat_at=timezone.now(),
        )
    ):
        raise Stale(_("These files have been imported already."))
    return _read(job)


@transaction.atomic
def land(job: Import, name: str, **project_fields: Any) -> Branch:
    """As a new project; as a new branch, if they were read against a trunk; or else on the branch itself."""
    user, branch = job.user, job.branch
    job = Import.objects.select_for_update().get(pk=job.pk)
    if job.state != ImportState.READY or job.result is None or job.preview is None:
        raise Stale(_("These files are not ready to be imported. Look again."))
    remarks = codec.decode(bytes(job.preview), reading.ImportPreview).remarks
    message = _("Import {file}").format(file=", ".join(job.uploads.values_list("name", flat=True)))
    if branch is None:
        imported = Imported(native.read(bytes(job.result)).timetable, remarks)
        branch = projects.create_project(user, imported, message, name=name, **project_fields).trunk
    else:
        access, branch = _editable(user, branch.pk)
        changes = read_changes(msgspec.json.decode(bytes(job.result)))
        if not changes:
            raise Refusal(
                _("The timetable has everything that is in these files, so there is nothing to import.")
            )
        if branch.is_trunk:
            branch = branches.create(access, name[:100] or message[:100], job.base, branch.pk)
        branch = versions.lock(branch)
        merging.require_head(branch, job.base)
        notes = "\n".join(f"- {each.message}" for each in remarks).replace("\0", "")
        versions.commit(access, branch, changes, f"{message}\n\n{notes}".strip())
    job.uploads.all().only("pk").delete()
    Import.objects.filter(pk=job.pk).update(
        state=ImportState.LANDED, branch=branch, preview=None, result=None
    )
    return branch


def _editable(user: User, branch_id: int) -> tuple[Access, Branch]:
    access, branch = access_to_branch(user, branch_id)
    access.require(Right.EDIT)
    return access, branch


def _with_earlier(choices: Choices, branch: Branch) -> Choices:
    """What was chosen for the project's earlier imports holds again, so that a file reads as it did then."""
    known = at_commit(branch.project, branch.head).timetable.stations
    landed = Import.objects.filter(branch__project=branch.project_id, state=ImportState.LANDED)
    stations: dict[str, str] = {}
    tables: dict[str, TableChoice] = {}
    for earlier in reversed(list(landed.values_list("choices", flat=True)[:_MOST_KEPT])):
        chosen = codec.decode(bytes(earlier), Choices)
        stations |= {key: id for key, id in chosen.stations.items() if id in known}
        tables |= chosen.tables
    return msgspec.structs.replace(
        choices, stations=stations | choices.stations, tables=tables | choices.tables
    )


def _read(job: Import) -> Import:
    if job.uploads.aggregate(size=Sum("size"))["size"] < _SMALL_BYTES:
        reading.read(job.pk, is_watched=False)
    else:
        send_soon(read_import, [job.pk])
    return find(job.user, job.pk)
