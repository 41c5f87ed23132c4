from collections.abc import Sequence
from itertools import islice
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from studio.api.errors import Missing, Stale
from studio.live import services as live
from studio.projects import audit
from studio.projects.models import Branch, Project
from studio.projects.repository import author, mirror_heads, open_store
from studio.projects.rights import Access, Right, access_to_project
from studio.versions.models import Event
from studio.versions.snapshots import at_commit
from timetables.changes import Change
from timetables.diff import Difference, describe_changes
from timetables.store import CommitInfo

_EVENTS_KEPT = 1000


def lock(branch: Branch) -> Branch:
    """The branch as it is now, held until the transaction ends. Take it before any working copy's lock."""
    # No key: rows that merely refer to the branch need not wait.
    locked = Branch.objects.select_for_update(no_key=True).get(pk=branch.pk)
    locked.project = branch.project
    return locked


@transaction.atomic
def commit(access: Access, branch: Branch, changes: Sequence[Change], message: str) -> CommitInfo:
    """The one way a head moves. `changes` are valid on `branch.head`, and `branch` is locked."""
    # Asked again: the role may have gone while this request waited for the lock.
    access = access_to_project(access.user, access.project.pk)
    access.require(Right.EDIT)
    store = open_store(access.project)
    info = store.info(store.commit([branch.head], changes, author(access.user), message))
    number = branch.last_event + 1
    if not Branch.objects.filter(pk=branch.pk, head=branch.head).update(
        head=info.id, last_event=number, updated_at=timezone.now()
    ):
        raise Stale(_("Someone committed at the same moment. Try again."))
    branch.head, branch.last_event = info.id, number
    audit.record(access, "committed", branch=branch.name, commit=info.id, message=message)
    transaction.on_commit(lambda: mirror_heads(access.project), robust=True)
    _publish(
        branch, type="commit", commit=info.id, message=message, user=access.user.pk, name=access.user.name
    )
    return info


def _publish(branch: Branch, **message: Any) -> None:
    message["number"] = branch.last_event
    Event.objects.create(branch=branch, number=branch.last_event, message=message)
    Event.objects.filter(branch=branch, number__lte=branch.last_event - _EVENTS_KEPT).delete()
    live.tell(live.branch_group(branch.pk), message)


def events_after(branch: Branch, number: int) -> list[dict[str, Any]]:
    return [event.message for event in branch.events.filter(number__gt=number)]


def find_commit(project: Project, commit: str) -> CommitInfo:
    store = open_store(project)
    if not store.has(commit):
        raise Missing(_("This project has no commit “{commit}”.").format(commit=commit[:64]))
    return store.info(commit)


def history(branch: Branch, offset: int, limit: int) -> dict[str, Any]:
    page = list(islice(open_store(branch.project).log([branch.head]), offset, offset + limit + 1))
    return {"commits": page[:limit], "more": len(page) > limit}


def changes_between(project: Project, old: str, new: str) -> list[Change]:
    return open_store(project).diff(find_commit(project, old).id, find_commit(project, new).id)


def differences_between(project: Project, old: str, new: str) -> list[Difference]:
    changes = changes_between(project, old, new)
    return describe_changes(at_commit(project, old).timetable, at_commit(project, new).timetable, changes)
