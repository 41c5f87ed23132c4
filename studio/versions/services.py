from collections.abc import Sequence
from typing import Any

from django.db import transaction
from django.utils import timezone
from msgspec import structs

from studio.api.errors import Refusal, Stale
from studio.live import services as live
from studio.projects import audit, districts, limits
from studio.projects.announcing import announce
from studio.projects.models import Branch
from studio.projects.repository import author, mirror_heads, open_store
from studio.projects.rights import Access, Right, access_to_project
from studio.versions.models import Event
from studio.versions.snapshots import at_commit
from timetables.changes import Change
from timetables.i18n import gettext as _
from timetables.model import HEADER_ID, Period
from timetables.store import CommitInfo
from timetables.validation import validate

_EVENTS_KEPT = 1000


class Archived(Stale):
    code = "archived"


def lock(branch: Branch) -> Branch:
    """The branch as it is now, held until the transaction ends. Take it before any working copy's lock."""
    # No key: rows that merely refer to the branch need not wait.
    locked = Branch.objects.select_for_update(no_key=True).get(pk=branch.pk)
    locked.project = branch.project
    return locked


def require_open(branch: Branch) -> None:
    if branch.archived:
        raise Archived(
            _("The branch “{name}” is archived. Bring it back to change it.").format(name=branch.name)
        )


@transaction.atomic
def commit(
    access: Access,
    branch: Branch,
    changes: Sequence[Change],
    message: str,
    *,
    merging: Branch | None = None,
    accepted_by: Sequence[Access] = (),
    action: str = "committed",
) -> CommitInfo:
    """The one way a head moves. `changes` are valid on `branch.head`, and `branch` is locked."""
    # Asked again: the role may have gone while this request waited for the lock.
    access = access_to_project(access.user, access.project.pk)
    access.require(Right.EDIT)
    require_open(branch)
    before = at_commit(access.project, branch.head).timetable
    after = before.with_changes(changes)
    if after.header.period is None:
        raise Refusal(_("A project's timetable must keep a period."))
    limits.require_none(limits.obstacles([access, *accepted_by], branch, before, after, changes))
    store = open_store(access.project)
    parents = [branch.head, merging.head] if merging else [branch.head]
    info = store.info(store.commit(parents, changes, author(access.user), message))
    number = branch.last_event + 1
    if not Branch.objects.filter(pk=branch.pk, head=branch.head).update(
        head=info.id, last_event=number, updated_at=timezone.now()
    ):
        raise Stale(_("Someone committed at the same moment. Try again."))
    branch.head, branch.last_event = info.id, number
    source = {"source": merging.name} if merging else {}
    audit.record(access, action, branch=branch.name, commit=info.id, message=message, **source)
    if branch.is_trunk:
        districts.follow_renamings(access, before, after, changes)
    transaction.on_commit(lambda: mirror_heads(access.project), robust=True)
    _publish(
        branch, type="commit", commit=info.id, message=message, user=access.user.pk, name=access.user.name
    )
    announce(access.project)
    return info


@transaction.atomic
def change_period(access: Access, period: Period) -> None:
    trunk = lock(access.project.trunk)
    timetable = at_commit(access.project, trunk.head).timetable
    if period != timetable.header.period:
        changes = [
            Change("header", HEADER_ID, timetable.header, structs.replace(timetable.header, period=period))
        ]
        validate(timetable.with_changes(changes), changes)
        commit(
            access,
            trunk,
            changes,
            _("Change the period to {first} – {last}").format(first=period.first, last=period.last),
        )


def _publish(branch: Branch, **message: Any) -> None:
    message["number"] = branch.last_event
    Event.objects.create(branch=branch, number=branch.last_event, message=message)
    Event.objects.filter(branch=branch, number__lte=branch.last_event - _EVENTS_KEPT).delete()
    live.tell(live.branch_group(branch.pk), message)


def events_after(branch: Branch, number: int) -> list[dict[str, Any]]:
    return [event.message for event in branch.events.filter(number__gt=number)]
