"""From a working copy to a commit."""

from collections.abc import Collection

from django.db import transaction

from studio.api.errors import Clashing, Refusal
from studio.editing import services
from studio.editing.drafts import Draft
from studio.projects import limits
from studio.projects.models import Branch
from studio.projects.rights import Access
from studio.versions import branches
from studio.versions import services as versions
from studio.versions.snapshots import at_commit
from timetables.changes import Change, Key
from timetables.i18n import gettext as _
from timetables.store import CommitInfo
from timetables.validation import InvalidTimetable, validate

Choice = Collection[Key] | None


@transaction.atomic
def commit(
    access: Access, branch: Branch, message: str, *, only: Choice = None, revision: int | None = None
) -> CommitInfo:
    """Commit the working copy's changes, or `only` some; the rest stay in it."""
    branch = versions.lock(branch)
    copy, state = services.lock(access, branch, revision)
    if state.clashes:
        raise Clashing(_("Your changes clash with a newer commit. Resolve that first."))
    chosen, rest = _split(state.draft, only)
    info = versions.commit(access, branch, chosen, message)
    services.store(copy, state, Draft(access.project, info.id, rest, state.draft.snapshot))
    return info


@transaction.atomic
def move_to_branch(
    access: Access,
    branch: Branch,
    name: str,
    *,
    message: str | None = None,
    only: Choice = None,
    revision: int | None = None,
) -> Branch:
    """Take the changes to a new branch from the commit they were made on. A `message` commits them."""
    copy, state = services.lock(access, branch, revision)
    chosen, rest = _split(state.draft, only)
    left = _standing_alone(state.draft, rest, _("The changes that you left out need these ones. {cause}"))
    new = branches.create(access, name, state.draft.base, branch.trunk_id)
    services.edit(access, new, chosen)
    if message:
        commit(access, new, message)
        new.refresh_from_db()
    services.store(copy, state, *left.moved_to(state.head, {}))
    return new


def obstacles(access: Access, branch: Branch, draft: Draft) -> list[limits.Obstacle]:
    before = at_commit(access.project, draft.base).timetable
    return limits.obstacles([access], branch, before, draft.snapshot.timetable, draft.changes)


def _split(draft: Draft, only: Choice) -> tuple[list[Change], list[Change]]:
    keys = {change.key for change in draft.changes} if only is None else set(only)
    chosen = [change for change in draft.changes if change.key in keys]
    rest = [change for change in draft.changes if change.key not in keys]
    if not chosen:
        raise Refusal(_("There are no changes to commit."))
    if rest:
        _standing_alone(draft, chosen, _("These changes need others that you left out. {cause}"))
    return chosen, rest


def _standing_alone(draft: Draft, part: list[Change], refusal: str) -> Draft:
    alone = Draft.on(draft.project, draft.base, part)
    try:
        validate(alone.snapshot.timetable, part)
    except InvalidTimetable as error:
        raise Refusal(refusal.format(cause=error)) from error
    return alone
