"""Making, renaming and archiving branches."""

from typing import Any

from django.db import IntegrityError, transaction
from django.dispatch import Signal

from studio.api.errors import Forbidden, Refusal
from studio.projects import audit
from studio.projects.announcing import announce
from studio.projects.models import Branch, Project, TimetableKind
from studio.projects.repository import mirror_heads, open_store
from studio.projects.rights import Access, Right
from studio.versions import history, services
from timetables.i18n import gettext as _

# Sent inside the transaction, with `access` and `branch`.
branch_archived = Signal()


def standings(project: Project) -> list[dict[str, Any]]:
    """For each branch in use, how many commits only it has, and how many only its trunk has."""
    store = open_store(project)
    branches = project.branches.filter(archived=False).select_related("parent")
    counts = {
        branch.pk: store.ahead_behind(branch.head, branch.parent.head) for branch in branches if branch.parent
    }
    return [{"branch": id, "ahead": ahead, "behind": behind} for id, (ahead, behind) in counts.items()]


@transaction.atomic
def create(access: Access, name: str, commit: str | None = None, trunk: int | None = None) -> Branch:
    """By default it belongs to the timetable that `commit` does, or starts at the normative one's head."""
    project = access.project
    trunks = [find_trunk(project, trunk)] if trunk else list(project.branches.filter(parent=None))
    head = history.find_commit(project, commit or trunks[0].head).id
    parent = next((each for each in trunks if history.is_made_in(each, head)), None)
    if parent is None:
        message = _("This commit was not made in “{name}”. Start the branch in the timetable that has it.")
        raise Refusal(message.format(name=trunks[0].name))
    services.require_open(parent)
    branch = Branch(
        project=project, name=name, parent=parent, kind=parent.kind, head=head, created_by=access.user
    )
    save(access, branch, "branch_created")
    return branch


def find_trunk(project: Project, id: int) -> Branch:
    if trunk := project.branches.filter(pk=id, parent=None).first():
        return trunk
    raise Refusal(_("This project has no timetable with the id {id}.").format(id=id))


@transaction.atomic
def change(access: Access, branch: Branch, name: str | None = None, archived: bool | None = None) -> Branch:
    branch = services.lock(branch)
    require_keeper(access, branch)
    if name is not None:
        rename(access, branch, name)
    if archived is not None and archived != branch.archived:
        set_archived(access, branch, archived)
    return branch


def rename(access: Access, branch: Branch, name: str) -> None:
    """`branch` is locked."""
    if name != branch.name:
        old, branch.name = branch.name, name
        save(access, branch, "branch_renamed", old=old)


def require_keeper(access: Access, branch: Branch) -> None:
    if Right.MANAGE not in access.rights and (branch.is_trunk or branch.created_by_id != access.user.pk):
        raise Forbidden(_("A branch is renamed or archived by whoever made it, or by a lead."))


def set_archived(access: Access, branch: Branch, archived: bool) -> None:
    """`branch` is locked."""
    if branch.is_trunk:
        raise Refusal(
            _("“{name}” is the timetable itself, so it cannot be archived.").format(name=branch.name)
        )
    branch.archived = archived
    save(access, branch, "branch_archived" if archived else "branch_restored")
    if archived:
        branch_archived.send(Branch, access=access, branch=branch)


def save(access: Access, branch: Branch, action: str, **details: str) -> None:
    try:
        with transaction.atomic():
            branch.save()
    except IntegrityError as error:
        message = _("There is already a branch called “{name}”, perhaps in the archive. Choose another name.")
        if access.project.branches.filter(name=branch.name).exclude(kind=TimetableKind.NORMATIVE).exists():
            message = _(
                "A variant or daily timetable, or a branch of one, is called “{name}”. Choose another name."
            )
        raise Refusal(message.format(name=branch.name)) from error
    audit.record(access, action, branch=branch.name, **details)
    transaction.on_commit(lambda: mirror_heads(access.project), robust=True)
    announce(access.project)
