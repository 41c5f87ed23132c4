"""Merging two sets of changes, and fitting a late edit onto a version that has moved on."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import Any

from timetables.changes import Change, Key, compose
from timetables.diff.names import Names
from timetables.merge.clashes import Clash, EditClash, Resolution, Versions
from timetables.merge.objects import merge_object
from timetables.merge.three_way import merged_order
from timetables.merge.validity import Validity
from timetables.model import LISTS
from timetables.timetable import Timetable

NO_RESOLUTIONS: Mapping[str, Resolution] = MappingProxyType({})


class Merged:
    """Either the clashes that are still to be resolved, or the result."""

    def __init__(self, clashes: list[Clash], timetable: Timetable, changes: list[Change]) -> None:
        self.clashes = clashes
        self._timetable, self._changes = timetable, changes

    @property
    def timetable(self) -> Timetable:
        """Always valid. Raises `EditClash` while there are clashes."""
        self._refuse_if_clashing()
        return self._timetable

    @property
    def changes(self) -> list[Change]:
        """What turns *theirs* into the result. Raises `EditClash` while there are clashes."""
        self._refuse_if_clashing()
        return self._changes

    def _refuse_if_clashing(self) -> None:
        if self.clashes:
            raise EditClash(self.clashes)


def merge(
    base: Timetable,
    ours: Sequence[Change],
    theirs: Sequence[Change],
    resolutions: Mapping[str, Resolution] = NO_RESOLUTIONS,
    *,
    theirs_timetable: Timetable | None = None,
    other_bases: Mapping[Key, Sequence[Any]] | None = None,
) -> Merged:
    """Combines two lists of changes to `base`, each of which gives a valid timetable.

    `resolutions` holds every choice made so far, by `Clash.id`. `theirs_timetable` saves applying `theirs`,
    and `base` then needs to hold only the objects that either side changes.
    `other_bases` gives rival versions of the objects on which several common ancestors disagree.
    """
    their_version = theirs_timetable or base.with_changes(theirs)
    our_objects, other_bases = {change.key: change.after for change in ours}, other_bases or {}
    edited = {
        key: Versions(key, base.get(key), our_objects.get(key, base.get(key)), their_version.get(key))
        for key in (*our_objects, *(change.key for change in theirs), *other_bases)
    }
    names = Names(their_version, base, Timetable(base.header).with_changes(ours))
    clashes: list[Clash] = []
    changes = []
    for key in our_objects | dict.fromkeys(other_bases):
        value, found = merge_object(edited[key], resolutions, names, other_bases.get(key, ()))
        clashes += found
        if not found and value != edited[key].theirs:
            changes.append(Change(*key, edited[key].theirs, value))
    undecided = {Key(clash.collection, clash.object_id) for clash in clashes}
    validity = Validity(their_version, edited, names)
    merged, invalid = validity.settle(their_version.with_changes(changes), resolutions, undecided)
    return Merged(clashes + invalid, merged, validity.changes_to(merged))


def apply_edit(current: Timetable, edit: Sequence[Change]) -> list[Change]:
    """The edit as changes to `current`, even if its `before`s are out of date. Validates nothing.

    Raises `EditClash` if it does not merge; in those clashes the edit is *ours* and `current` is *theirs*.
    """
    clashes: list[Clash] = []
    changes, names = [], Names(current)
    for change in compose(edit):
        now = current.get(change.key)
        versions = Versions(change.key, change.before, change.after, now)
        value, found = merge_object(versions, NO_RESOLUTIONS, names)
        clashes += found
        if value != now:
            changes.append(Change(*change.key, now, value))
    if clashes:
        raise EditClash(clashes)
    return changes


def merge_timetables(
    base: Timetable,
    ours: Timetable,
    theirs: Timetable,
    resolutions: Mapping[str, Resolution] = NO_RESOLUTIONS,
) -> Merged:
    """For whole documents, whose lists have an order: each object stays after the one it followed."""
    merged = merge(base, base.changes_to(ours), base.changes_to(theirs), resolutions, theirs_timetable=theirs)
    if merged.clashes:
        return merged
    lists: dict[str, Any] = {}
    for name in LISTS:
        objects = merged.timetable.objects(name)
        order = merged_order(base.objects(name), ours.objects(name), theirs.objects(name))
        lists[name] = {id: objects[id] for id in order if id in objects}
    return Merged([], Timetable(merged.timetable.header, **lists), merged.changes)
