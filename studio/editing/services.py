from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from django.db import transaction
from django.utils.translation import gettext as _
from msgspec import structs

from studio.api.errors import Clashing, PreconditionFailed, Refusal, Stale
from studio.editing import drafts
from studio.editing.drafts import Draft
from studio.editing.models import WorkingCopy
from studio.live import services as live
from studio.projects.models import Branch
from studio.projects.repository import open_store
from studio.projects.rights import Access
from studio.versions import services as versions
from studio.versions.snapshots import at_commit
from timetables.call_ids import with_call_ids
from timetables.changes import Change, Key, compose
from timetables.diff import Difference, describe_changes
from timetables.errors import NitkaError
from timetables.merge import Clash, EditClash, Resolution, apply_edit
from timetables.store import CommitInfo
from timetables.validation import InvalidTimetable, validate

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
    if copy and copy.base == branch.head and (draft := drafts.remembered(copy)):
        return State(copy.revision, branch.head, draft)
    if copy is None:
        return State(0, branch.head, Draft.on(access.project, branch.head, []))
    at_commit(access.project, branch.head)  # The first read of a large timetable should hold no lock.
    with transaction.atomic():
        return _open(access, branch)[1]


@transaction.atomic
def edit(
    access: Access,
    branch: Branch,
    changes: Sequence[Change],
    *,
    id: str | None = None,
    base: str | None = None,
    revision: int | None = None,
) -> tuple[State, Sequence[Change]]:
    """Apply an edit whole or not at all. Gives the new state, and the changes as they were applied."""
    copy, state = _open(access, branch)
    if id and copy.applied_edits.filter(edit_id=id).exists():
        return state, []
    _require_revision(copy, revision)
    changes = [_with_call_ids(change) for change in compose(changes)]
    try:
        draft, applied = _edited(state.draft, changes)
    except NitkaError:
        # Made before a neighbour's commit that it clashes with, perhaps offline. Rather than lose it,
        # go back to the version that its author saw, and let them resolve the clash like any other.
        earlier = _gone_back(state.draft, base)
        if earlier is None:
            raise
        draft, applied = _edited(earlier, changes)
    state = _store(copy, state, *draft.moved_to(state.head, {}))
    if id:
        copy.applied_edits.create(edit_id=id, revision=copy.revision)
        copy.applied_edits.filter(revision__lt=copy.revision - _EDITS_REMEMBERED).delete()
    return state, applied


@transaction.atomic
def discard(access: Access, branch: Branch, revision: int | None = None) -> State:
    copy, state = _open(access, branch)
    _require_revision(copy, revision)
    return _store(copy, state, Draft.on(access.project, state.head, []))


@transaction.atomic
def resolve(
    access: Access,
    branch: Branch,
    head: str,
    resolutions: Mapping[str, Resolution],
    revision: int | None = None,
) -> Sequence[Clash]:
    """Take in `head` with these choices. If clashes remain, they are returned and nothing changes."""
    copy, state = _open(access, branch)
    _require_revision(copy, revision)
    if head != state.head:
        raise Stale(_("There has been another commit since. Look at the clashes again."))
    draft, clashes = state.draft.moved_to(head, resolutions)
    if not clashes:
        _store(copy, state, draft)
    return clashes


@transaction.atomic
def commit(
    access: Access,
    branch: Branch,
    message: str,
    *,
    only: Collection[Key] | None = None,
    revision: int | None = None,
) -> CommitInfo:
    """Commit the working copy's changes, or `only` some; the rest stay in it."""
    branch = versions.lock(branch)
    copy, state = _open(access, branch)
    _require_revision(copy, revision)
    if state.clashes:
        raise Clashing(_("Your changes clash with a newer commit. Resolve that first."))
    keys = {change.key for change in state.draft.changes} if only is None else set(only)
    chosen = [change for change in state.draft.changes if change.key in keys]
    rest = [change for change in state.draft.changes if change.key not in keys]
    if not chosen:
        raise Refusal(_("There are no changes to commit."))
    if rest:
        try:
            validate(at_commit(access.project, branch.head).timetable.with_changes(chosen), chosen)
        except InvalidTimetable as error:
            raise Refusal(
                _("These changes need others that you left out. {cause}").format(cause=error)
            ) from error
    info = versions.commit(access, branch, chosen, message)
    _store(copy, state, Draft(access.project, info.id, rest, state.draft.snapshot))
    return info


def differences(draft: Draft) -> list[Difference]:
    return describe_changes(
        at_commit(draft.project, draft.base).timetable, draft.snapshot.timetable, draft.changes
    )


def _open(access: Access, branch: Branch) -> tuple[WorkingCopy, State]:
    """Lock the working copy until the transaction ends, and bring it up to the head."""
    copy, _created = WorkingCopy.objects.select_for_update().get_or_create(
        branch=branch, user=access.user, defaults={"base": branch.head}
    )
    # Read under the lock: another tab may have taken in a newer head than this request first saw.
    head = Branch.objects.values_list("head", flat=True).get(pk=branch.pk)
    stored = drafts.load(copy, access.project)
    draft, clashes = stored.moved_to(head, {})
    if draft is not stored:
        drafts.save(copy, stored, draft)
    return copy, State(copy.revision, head, draft, clashes)


def _store(copy: WorkingCopy, old: State, draft: Draft, clashes: Sequence[Clash] = ()) -> State:
    copy.revision += 1
    drafts.save(copy, old.draft, draft)
    message = {"type": "working_copy", "user": copy.user_id, "revision": copy.revision}
    live.tell(live.branch_group(copy.branch_id), message)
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


def _gone_back(draft: Draft, base: str | None) -> Draft | None:
    store = open_store(draft.project)
    if base is None or base == draft.base or not (store.has(base) and store.is_ancestor(base, draft.base)):
        return None
    earlier, clashes = draft.moved_to(base, {})
    return None if clashes else earlier


def _with_call_ids(change: Change) -> Change:
    if change.collection != "trains":
        return change
    before = change.before and with_call_ids(change.before)
    return structs.replace(change, before=before, after=change.after and with_call_ids(change.after, before))
