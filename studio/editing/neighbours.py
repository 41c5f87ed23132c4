"""What the others on a branch have not committed yet, and where it would meet my own edits."""

import uuid
from collections.abc import Sequence, Set
from threading import Lock
from typing import NamedTuple

from cachetools import LRUCache, cached
from django.db.models import Exists, OuterRef, Q
from msgspec import Struct

from studio.editing import drafts
from studio.editing.drafts import Draft
from studio.editing.models import PendingChange, WorkingCopy
from studio.projects.models import Branch
from studio.projects.rights import Access, Right, members_with
from studio.versions.snapshots import Snapshot, at_commit
from timetables.changes import Change, Key
from timetables.checks import ConflictView
from timetables.footprints import Footprint, footprint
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
    # How many trains they have added, changed or deleted, on all lines.
    train_count: int
    # Conflicts that neither of us has alone, but that would arise if we both committed.
    early_warnings: list[ConflictView]
    # What we have both changed in ways that will not merge, such as "Train 71".
    clashing: list[str]


class _Work(NamedTuple):
    """A working copy at one stamp."""

    stamp: uuid.UUID
    changes: Sequence[Change]
    footprint: Footprint


def neighbours(access: Access, branch: Branch, mine: Draft, line: str | None = None) -> list[Neighbour]:
    """With a `line`, only those of their trains that call on it are given."""
    shown = mine.snapshot.timetable.lines.get(line or "")
    view = Footprint(frozenset(shown.stations)) if shown else None
    copies = (
        WorkingCopy.objects.filter(branch=branch, user__is_active=True)
        .filter(Q(user__in=members_with(Right.EDIT, access.project)) | Q(user__is_superuser=True))
        .filter(Exists(PendingChange.objects.filter(working_copy=OuterRef("pk"))))
        .exclude(user=access.user)
        .order_by("user")
        .values_list("pk", "stamp", "user", "user__name")
    )
    return [_neighbour(user, name, _work(copy, stamp), mine, view) for copy, stamp, user, name in copies]


@cached(LRUCache(1024), lock=Lock())
def _work(copy: int, stamp: uuid.UUID) -> _Work:
    known = drafts.remembered(stamp)
    changes = known.changes if known else drafts.stored_changes(copy)
    return _Work(stamp, changes, known.footprint if known else footprint(changes))


def _neighbour(user: int, name: str, work: _Work, mine: Draft, view: Footprint | None) -> Neighbour:
    is_near = mine.changes and mine.footprint.meets(work.footprint)
    warnings, clashing = _meeting(work, mine) if is_near else ([], [])
    changed = [change for change in work.changes if change.collection == "trains"]
    shown = changed
    if view is not None:
        shown = (
            [each for each in changed if _calls_at(each, view.stations)] if work.footprint.meets(view) else []
        )
    return Neighbour(
        user=user,
        name=name,
        trains=[change.after for change in shown if change.after],
        deleted=[change.id for change in shown if not change.after],
        train_count=len(changed),
        early_warnings=warnings,
        clashing=clashing,
    )


def _calls_at(change: Change, stations: Set[str]) -> bool:
    return any(call.station in stations for call in (change.after or change.before).calls)


@cached(LRUCache(2048), key=lambda work, mine: (work.stamp, mine.token, current_language()), lock=Lock())
def _meeting(work: _Work, mine: Draft) -> tuple[list[ConflictView], list[str]]:
    # Their base may be older than mine, so their edits are fitted onto both versions afresh.
    both, unfit = _with_what_fits(mine.snapshot, work.changes)
    new = both.report.new_since(mine.snapshot.report)
    if not new and not unfit:
        return [], []
    theirs, outdated = _with_what_fits(at_commit(mine.project, mine.base), work.changes)
    new = new and both.report.new_since(mine.snapshot.report, theirs.report)
    return (
        [both.report.describe(conflict) for conflict in new[:_MOST_WARNINGS]],
        [label(each.collection, each.before or each.after) for each in unfit if each not in outdated],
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
