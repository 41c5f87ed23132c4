"""Merging and reverting commits of a store."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from timetables.changes import Key
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.merge.clashes import SIDES, Resolution
from timetables.merge.merging import NO_RESOLUTIONS, Merged, merge
from timetables.model import HEADER_ID
from timetables.store import Store
from timetables.timetable import Timetable

Reader = Callable[[str], Timetable]


class _Base(NamedTuple):
    timetable: Timetable
    # Where the common ancestors clash with each other: what else each object may have been.
    rivals: Mapping[Key, Sequence[Any]]


def merge_commits(
    store: Store,
    ours: str,
    theirs: str,
    resolutions: Mapping[str, Resolution] = NO_RESOLUTIONS,
    read: Reader | None = None,
) -> Merged:
    """Writes nothing. Commit the result's `changes` with the parents `[theirs, ours]`."""
    read = read or store.read
    bases = store.merge_bases(ours, theirs)
    if len(bases) == 1:
        return _merge_from(store, bases[0], ours, theirs, resolutions, read)
    our_version, their_version = read(ours), read(theirs)
    base = _virtual_base(store, bases, our_version, their_version, read)
    return _merge_over(base, our_version, their_version, resolutions)


def revert_commit(
    store: Store,
    commit: str,
    head: str,
    resolutions: Mapping[str, Resolution] = NO_RESOLUTIONS,
    read: Reader | None = None,
) -> Merged:
    """`head` without what `commit` changed in its first parent. The undoing is *ours*, `head` is *theirs*."""
    parents = store.info(commit).parents
    if not parents:
        raise NitkaError(_("The first version of a timetable cannot be reverted: nothing came before it."))
    return _merge_from(store, commit, parents[0], head, resolutions, read or store.read)


def _merge_from(
    store: Store, base: str, ours: str, theirs: str, resolutions: Mapping[str, Resolution], read: Reader
) -> Merged:
    their_version = read(theirs)
    our_changes, their_changes = store.diff(base, ours), store.diff(base, theirs)
    # The changes hold all that is needed of the base, so its size costs nothing.
    changed = Timetable(their_version.header).with_changes(
        change.inverted() for change in (*our_changes, *their_changes)
    )
    return merge(changed, our_changes, their_changes, resolutions, theirs_timetable=their_version)


def _merge_over(
    base: _Base, ours: Timetable, theirs: Timetable, resolutions: Mapping[str, Resolution]
) -> Merged:
    old = base.timetable
    changes = old.changes_to(ours), old.changes_to(theirs)
    return merge(old, *changes, resolutions, theirs_timetable=theirs, other_bases=base.rivals)


def _virtual_base(
    store: Store, commits: Sequence[str], ours: Timetable, theirs: Timetable, read: Reader
) -> _Base:
    """The merge of all the common ancestors of `ours` and `theirs`."""
    if not commits:
        return _Base(Timetable(theirs.header), {Key("header", HEADER_ID): [ours.header]})
    merged = read(commits[0])
    rivals: dict[Key, list[Any]] = defaultdict(list)
    for position, commit in enumerate(commits[1:], start=1):
        other = read(commit)
        base = _virtual_base(store, store.merge_bases(commits[:position], commit), merged, other, read)
        merged, rival = [_all_for(side, base, merged, other) for side in SIDES]
        for change in merged.changes_to(rival):
            rivals[change.key] += [change.before, change.after]
    return _Base(merged, dict(rivals))


def _all_for(side: Resolution, base: _Base, ours: Timetable, theirs: Timetable) -> Timetable:
    resolutions: dict[str, Resolution] = {}
    while (merged := _merge_over(base, ours, theirs, resolutions)).clashes:
        resolutions |= {clash.id: side for clash in merged.clashes}
    return merged.timetable
