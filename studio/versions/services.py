from collections.abc import Sequence
from typing import Any

from django.db import transaction
from django.dispatch import Signal
from django.utils import timezone
from msgspec import structs

from studio.accounts.models import User
from studio.api.errors import Refusal, Stale
from studio.live import services as live
from studio.projects import audit, districts, limits
from studio.projects.announcing import announce
from studio.projects.models import Branch, TimetableKind
from studio.projects.repository import author, mirror_heads, open_store
from studio.projects.rights import Access, Right, access_to_project
from studio.versions.models import Event
from studio.versions.snapshots import at_commit
from timetables.changes import Change
from timetables.i18n import gettext as _
from timetables.model import HEADER_ID, Period
from timetables.store import Author, CommitInfo
from timetables.timetable import Timetable
from timetables.validation import validate

_EVENTS_KEPT = 1000
# The author of what the studio commits by itself.
STUDIO = Author("Nitka", "")

# Sent before `changes` on the commits `parents` give `branch` the timetable `after`. A receiver may refuse.
changes_proposed = Signal()
# Sent inside the transaction, with `branch` and the committing `user`, who is None for the studio itself.
head_moved = Signal()


class Archived(Stale):
    code = "archived"


def lock(branch: Branch) -> Branch:
    """The branch as it is now, held until the transaction ends. Take it before any working copy's lock."""
    # No key: rows that merely refer to the branch need not wait.
    locked = Branch.objects.select_for_update(no_key=True).get(pk=branch.pk)
    locked.project = branch.project
    return locked


def require_open(branch: Branch) -> None:
    if branch.kind != TimetableKind.NORMATIVE and (trunk := branch.current_trunk()).archived:
        raise Archived(
            _("The timetable “{name}” is archived. Bring it back to change it.").format(name=trunk.name)
        )
    if branch.archived:
        raise Archived(
            _("The branch “{name}” is archived. Bring it back to change it.").format(name=branch.name)
        )


def vet(branch: Branch, parents: Sequence[str], after: Timetable, changes: Sequence[Change]) -> None:
    """Let the apps above refuse what the branch's kind of timetable may not hold."""
    changes_proposed.send(Branch, branch=branch, parents=parents, after=after, changes=changes)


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
    """Commit as a user, within their rights. `changes` are valid on `branch.head`, and `branch` is locked."""
    # Asked again: the role may have gone while this request waited for the lock.
    access = access_to_project(access.user, access.project.pk)
    access.require(Right.EDIT)
    require_open(branch)
    before = at_commit(access.project, branch.head).timetable
    after = before.with_changes(changes)
    if after.header.period is None:
        raise Refusal(_("A project's timetable must keep a period."))
    limits.require_none(limits.obstacles([access, *accepted_by], branch, before, after, changes))
    merged = [merging.head] if merging else []
    vet(branch, [branch.head, *merged], after, changes)
    info = move_head(branch, changes, message, access.user, merged)
    source = {"source": merging.name} if merging else {}
    audit.record(access, action, branch=branch.name, commit=info.id, message=message, **source)
    if branch.is_normative_trunk:
        districts.follow_renamings(access, before, after, changes)
    return info


def move_head(
    branch: Branch, changes: Sequence[Change], message: str, user: User | None, merged: Sequence[str] = ()
) -> CommitInfo:
    """The one way a head moves. The caller holds the branch's lock, and has checked who may do this."""
    project, by = branch.project, author(user) if user else STUDIO
    store = open_store(project)
    info = store.info(store.commit([branch.head, *merged], changes, by, message))
    number = branch.last_event + 1
    if not Branch.objects.filter(pk=branch.pk, head=branch.head).update(
        head=info.id, foundation=branch.foundation, last_event=number, updated_at=timezone.now()
    ):
        raise Stale(_("Someone committed at the same moment. Try again."))
    branch.head, branch.last_event = info.id, number
    transaction.on_commit(lambda: mirror_heads(project), robust=True)
    _publish(branch, type="commit", commit=info.id, message=message, user=user and user.pk, name=by.name)
    head_moved.send(Branch, branch=branch, user=user)
    announce(project)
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
