"""What the others on a branch have not committed yet, and where it would meet my own edits."""

from collections.abc import Sequence
from threading import Lock

from cachetools import LRUCache, cached
from django.db.models import Exists, OuterRef, Q
from msgspec import Struct

from studio.editing import drafts
from studio.editing.drafts import Draft
from studio.editing.models import PendingChange, WorkingCopy
from studio.projects.models import Branch
from studio.projects.rights import Access, Right, team_of
from studio.versions.snapshots import Snapshot, at_commit
from timetables.changes import Change, Key
from timetables.checks import ConflictView
from timetables.i18n import current_language
from timetables.merge import EditClash, apply_edit
from timetables.model import Train
from timetables.naming import label
from timetables.validation import problems

_MOST_WARNINGS = 200


class Neighbour(Struct, frozen=True):
    """One colleague's uncommitted work."""

    user: int
    name: str
    # The trains that they have added or changed, as they have them.
    trains: list[Train]
    # The ids of the trains that they have deleted.
    deleted: list[str]
    # Conflicts that neither of us has alone, but that would arise if we both committed.
    early_warnings: list[ConflictView]
    # What we have both changed in ways that will not merge, such as "Train 71".
    clashing: list[str]


def neighbours(access: Access, branch: Branch, mine: Draft) -> list[Neighbour]:
    editors = [member.user for member in team_of(access.project) if Right.EDIT in member.rights]
    copies = (
        WorkingCopy.objects.filter(branch=branch)
        .filter(Q(user__in=editors) | Q(user__is_superuser=True, user__is_active=True))
        .filter(Exists(PendingChange.objects.filter(working_copy=OuterRef("pk"))))
        .exclude(user=access.user)
        .select_related("user")
        .order_by("user")
    )
    return [_neighbour(copy, mine) for copy in copies]


@cached(LRUCache(2048), key=lambda copy, mine: (copy.stamp, mine.token, current_language()), lock=Lock())
def _neighbour(copy: WorkingCopy, mine: Draft) -> Neighbour:
    known = drafts.remembered(copy)
    changes = known.changes if known else drafts.stored_changes(copy)
    warnings: list[ConflictView] = []
    clashing: list[Change] = []
    if mine.changes:
        # Their base may be older than mine, so their edits are fitted onto both versions afresh.
        theirs, outdated = _with_what_fits(at_commit(mine.project, mine.base), changes)
        both, unfit = _with_what_fits(mine.snapshot, changes)
        clashing = [change for change in unfit if change not in outdated]
        new = both.report.new_since(mine.snapshot.report, theirs.report)
        warnings = [both.report.describe(conflict) for conflict in new[:_MOST_WARNINGS]]
    trains = [change for change in changes if change.collection == "trains"]
    return Neighbour(
        user=copy.user_id,
        name=copy.user.name,
        trains=[change.after for change in trains if change.after],
        deleted=[change.id for change in trains if not change.after],
        early_warnings=warnings,
        clashing=[label(change.collection, change.before or change.after) for change in clashing],
    )


def _with_what_fits(version: Snapshot, changes: Sequence[Change]) -> tuple[Snapshot, list[Change]]:
    """`version` with those of the changes that merge and leave it valid; and the others."""
    fitted: dict[Key, Change] = {}
    unfit: set[Key] = set()
    for change in changes:
        try:
            fitted |= {each.key: each for each in apply_edit(version.timetable, [change])}
        except EditClash:
            unfit.add(change.key)
    while True:
        result = version.with_changes(list(fitted.values()))
        found = list(problems(result.timetable, list(fitted.values())))
        if not found:
            return result, [change for change in changes if change.key in unfit]
        # If the fault shows only in objects that they did not touch, any of their changes may be the cause.
        culprits = {key for problem in found for key in (problem.key, problem.missing) if key in fitted}
        for key in culprits or list(fitted):
            assert key
            unfit.add(key)
            del fitted[key]
