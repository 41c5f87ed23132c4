from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from django.db import transaction
from msgspec import structs

from studio.api.errors import Clashing, Missing, PreconditionFailed, Stale
from studio.editing import drafts, news
from studio.editing.drafts import Draft
from studio.editing.models import WorkingCopy
from studio.projects import limits
from studio.projects.models import Branch
from studio.projects.repository import open_store
from studio.projects.rights import Access
from studio.versions import history
from studio.versions import services as versions
from studio.versions.snapshots import at_commit
from timetables.call_ids import with_call_ids
from timetables.changes import Change, compose
from timetables.diff import Difference, describe_changes
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.merge import Clash, EditClash, Resolution, apply_edit
from timetables.restoring import restoration
from timetables.validation import validate

_EDITS_REMEMBERED = 10_000


@dataclass(frozen=True)
class State:
    """A working copy as its user sees it. With `clashes`, its base is behind `head`."""

    revision: int
    head: str
    draft: Draft
    clashes: Sequence[Clash] = ()


def current(access: Access, branch: Branch) -> State:
    """The user's working copy, having taken in whatever was committed since, if that merges."""
    copy = WorkingCopy.objects.filter(branch=branch, user=access.user).first()
    if copy and copy.base == branch.head and (draft := drafts.remembered(copy.stamp)):
        return State(copy.revision, branch.head, draft)
    if copy is None:
        return State(0, branch.head, Draft.on(access.project, branch.head, []))
    at_commit(access.project, branch.head)  # The first read of a large timetable should hold no lock.
    with transaction.atomic():
        return lock(access, branch)[1]


@transaction.atomic
def edit(
    access: Access,
    branch: Branch,
    changes: Sequence[Change],
    *,
    id: str | None = None,
    base: str | None = None,
    revision: int | None = None,
    despite_locks: bool = False,
) -> tuple[State, Sequence[Change]]:
    """Apply an edit whole or not at all. Gives the new state, and the changes as they were applied."""
    copy, state = lock(access, branch)
    if id and copy.applied_edits.filter(edit_id=id).exists():
        return state, []
    _require_revision(copy, revision)
    changes = [_with_call_ids(change) for change in compose(changes)]
    _require_not_ahead(state.draft, changes, base)
    try:
        draft, applied = _edited(state.draft, changes)
    except NitkaError:
        # Made before a neighbour's commit that it clashes with, perhaps offline. Rather than lose it,
        # go back to the version that its author saw, and let them resolve the clash like any other.
        earlier = _gone_back(access, state.draft, base)
        if earlier is None:
            raise
        draft, applied = _edited(earlier, changes)
    if not despite_locks:
        _require_unlocked(branch, draft, applied)
    versions.vet(branch, [draft.base], draft.snapshot.timetable, applied)
    state = store(copy, state, *draft.moved_to(state.head, {}))
    if id:
        copy.applied_edits.create(edit_id=id, revision=copy.revision)
        if copy.revision > _EDITS_REMEMBERED:
            copy.applied_edits.filter(revision__lt=copy.revision - _EDITS_REMEMBERED).delete()
    return state, applied


@transaction.atomic
def discard(access: Access, branch: Branch, revision: int | None = None) -> State:
    copy, state = lock(access, branch, revision)
    return store(copy, state, Draft.on(access.project, state.head, []))


@transaction.atomic
def resolve(
    access: Access,
    branch: Branch,
    head: str,
    resolutions: Mapping[str, Resolution],
    revision: int | None = None,
) -> Sequence[Clash]:
    """Take in `head` with these choices. If clashes remain, they are returned and nothing changes."""
    copy, state = lock(access, branch, revision)
    if head != state.head:
        raise Stale(_("There has been another commit since. Look at the clashes again."))
    draft, clashes = state.draft.moved_to(head, resolutions)
    if not clashes:
        store(copy, state, draft)
    return clashes


@transaction.atomic
def restore_train(access: Access, branch: Branch, commit: str, train: str) -> tuple[State, Sequence[Change]]:
    """Put a train in the working copy as another version has it."""
    source = history.find_snapshot(access.project, commit).timetable
    if train not in source.trains:
        raise Missing(_("That version has no train with the id “{id}”.").format(id=train))
    return edit(access, branch, restoration(lock(access, branch)[1].draft.snapshot.timetable, source, train))


def differences(draft: Draft, since: str | None = None) -> list[Difference]:
    since = since or draft.base
    changes = compose(history.changes_between(draft.project, since, draft.base), draft.changes)
    return describe_changes(at_commit(draft.project, since).timetable, draft.snapshot.timetable, changes)


def lock(access: Access, branch: Branch, revision: int | None = None) -> tuple[WorkingCopy, State]:
    """Lock the working copy until the transaction ends, and bring it up to the head."""
    copy, _created = WorkingCopy.objects.select_for_update().get_or_create(
        branch=branch, user=access.user, defaults={"base": branch.head}
    )
    _require_revision(copy, revision)
    # Read under the lock: another tab may have taken in a newer head than this request first saw.
    head = Branch.objects.values_list("head", flat=True).get(pk=branch.pk)
    stored = drafts.load(copy, access.project)
    draft, clashes = stored.moved_to(head, {})
    if draft is not stored:
        drafts.save(copy, stored, draft)
    return copy, State(copy.revision, head, draft, clashes)


def store(copy: WorkingCopy, old: State, draft: Draft, clashes: Sequence[Clash] = ()) -> State:
    copy.revision += 1
    drafts.save(copy, old.draft, draft)
    news.tell_of_edit(copy, old.draft, draft)
    return State(copy.revision, old.head, draft, clashes)


def _require_revision(copy: WorkingCopy, revision: int | None) -> None:
    if revision not in (None, copy.revision):
        raise PreconditionFailed(
            _("Your working copy has changed since you last saw it, perhaps in another tab. Look again.")
        )


def _edited(draft: Draft, changes: Sequence[Change]) -> tuple[Draft, Sequence[Change]]:
    try:
        applied = apply_edit(draft.snapshot.timetable, changes)
    except EditClash as error:
        raise Clashing(str(error)) from error
    result = draft.with_changes(applied)
    validate(result.snapshot.timetable, applied)
    return result, applied


def _require_unlocked(branch: Branch, draft: Draft, applied: Sequence[Change]) -> None:
    """Taking back an edit that was made before its stage closed is still allowed."""
    versions.require_open(branch)
    keys = {change.key for change in applied}
    pending = [change for change in draft.changes if change.key in keys]
    committed = at_commit(draft.project, draft.base).timetable
    limits.require_none(limits.stage_obstacles(branch, committed, draft.snapshot.timetable, pending))


def _require_not_ahead(draft: Draft, changes: Sequence[Change], base: str | None) -> None:
    """A copy that a clash holds back cannot tell what an edit of a newer version meant to change."""
    commits = open_store(draft.project)
    if base is None or base == draft.base or not commits.has(base):
        return
    if commits.is_ancestor(draft.base, base) and any(
        commits.get(base, change.key) != commits.get(draft.base, change.key) for change in changes
    ):
        raise Clashing(_("It was made on a newer version than your working copy, which waits on a clash."))


def _gone_back(access: Access, draft: Draft, base: str | None) -> Draft | None:
    """The same edits on the earlier commit `base`, unless that would lose or hide work of the user's."""
    commits = open_store(draft.project)
    if base is None or base == draft.base or not commits.has(base):
        return None
    commit = draft.base
    while commit != base:
        info = commits.info(commit)
        if not info.parents or info.author.username == access.user.username:
            return None
        commit = info.parents[0]
    earlier, clashes = draft.moved_to(base, {})
    # An edit that puts back what `base` had is no change there, and would be forgotten.
    again = earlier.moved_to(draft.base, {})[0]
    is_whole = again.base == draft.base and not compose(
        [change.inverted() for change in draft.changes], again.changes
    )
    return earlier if is_whole and not clashes else None


def _with_call_ids(change: Change) -> Change:
    if change.collection != "trains":
        return change
    before = change.before and with_call_ids(change.before)
    return structs.replace(change, before=before, after=change.after and with_call_ids(change.after, before))
