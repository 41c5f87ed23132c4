"""A working copy in memory, and its way to and from the database."""

import uuid
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from threading import Lock

import msgspec
from cachetools import LRUCache

from studio.editing.models import PendingChange, WorkingCopy
from studio.projects.models import Project
from studio.projects.repository import open_store
from studio.versions.snapshots import Snapshot, at_commit
from timetables import codec
from timetables.changes import Change, Key, compose, read_changes
from timetables.footprints import Footprint, footprint
from timetables.merge import Clash, Resolution, merge

_BATCH = 500


@dataclass(frozen=True)
class Draft:
    """Uncommitted `changes` on the commit `base`, and the timetable that they give."""

    project: Project
    base: str
    changes: Sequence[Change]
    snapshot: Snapshot
    # Stands for this draft in the keys of caches, without keeping it in memory.
    token: object = field(default_factory=object)

    @classmethod
    def on(cls, project: Project, base: str, changes: Sequence[Change]) -> "Draft":
        return cls(project, base, changes, at_commit(project, base).with_changes(changes))

    @cached_property
    def footprint(self) -> Footprint:
        return footprint(self.changes)

    def with_changes(self, changes: Sequence[Change]) -> "Draft":
        return Draft(
            self.project, self.base, compose(self.changes, changes), self.snapshot.with_changes(changes)
        )

    def moved_to(self, commit: str, resolutions: Mapping[str, Resolution]) -> "tuple[Draft, list[Clash]]":
        """The same edits on another commit; or this draft as it is, and the clashes that keep it here."""
        if commit == self.base:
            return self, []
        if not self.changes:
            return Draft.on(self.project, commit, []), []
        merged = merge(
            at_commit(self.project, self.base).timetable,
            self.changes,
            open_store(self.project).diff(self.base, commit),
            resolutions,
            theirs_timetable=at_commit(self.project, commit).timetable,
        )
        return (
            (self, merged.clashes) if merged.clashes else (Draft.on(self.project, commit, merged.changes), [])
        )


_drafts: LRUCache[uuid.UUID, Draft] = LRUCache(256)
_lock = Lock()


def remembered(stamp: uuid.UUID) -> Draft | None:
    with _lock:
        return _drafts.get(stamp)


def load(copy: WorkingCopy, project: Project) -> Draft:
    """`copy` must be locked, or its rows might belong to a later stamp."""
    return remembered(copy.stamp) or _remember(copy, Draft.on(project, copy.base, stored_changes(copy.pk)))


def stored_changes(copy: int) -> list[Change]:
    rows = PendingChange.objects.filter(working_copy=copy).values_list("change", flat=True)
    return read_changes([msgspec.json.decode(row) for row in rows])


def save(copy: WorkingCopy, old: Draft, new: Draft) -> None:
    """Write what differs between the stored draft and the new one."""
    before, after = ({change.key: change for change in draft.changes} for draft in (old, new))
    outdated = (_text(key) for key in before if key not in after)
    while batch := list(islice(outdated, _BATCH)):
        copy.pending_changes.filter(key__in=batch).delete()
    PendingChange.objects.bulk_create(
        (
            PendingChange(working_copy=copy, key=_text(key), change=_text(change))
            for key, change in after.items()
            if before.get(key) != change
        ),
        batch_size=_BATCH,
        update_conflicts=True,
        unique_fields=["working_copy", "key"],
        update_fields=["change"],
    )
    with _lock:
        _drafts.pop(copy.stamp, None)
    copy.base, copy.stamp = new.base, uuid.uuid4()
    copy.save(update_fields=["base", "stamp", "revision"])
    _remember(copy, new)


def _remember(copy: WorkingCopy, draft: Draft) -> Draft:
    with _lock:
        _drafts[copy.stamp] = draft
    return draft


def _text(value: Key | Change) -> str:
    return codec.encode(value).decode()
