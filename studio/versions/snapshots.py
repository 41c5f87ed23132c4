"""Decoded and checked timetables, kept in memory so that an edit costs only what it touches."""

from collections.abc import Sequence
from threading import Lock

from cachetools import LRUCache

from studio.projects.models import Project
from studio.projects.repository import open_store
from timetables.changes import Change, compose
from timetables.checks import Report, check
from timetables.timetable import Timetable

_NEAR = 500


class Snapshot:
    """A timetable and, once somebody asks, its conflicts."""

    def __init__(
        self, timetable: Timetable, origin: "tuple[Snapshot, Sequence[Change]] | None" = None
    ) -> None:
        self.timetable = timetable
        # The nearest checked version, or else the first, and the changes since.
        self._origin = origin
        self._report: Report | None = None
        self._lock = Lock()

    @property
    def report(self) -> Report:
        with self._lock:
            if self._report is None:
                origin, self._origin = self._origin, None
                if origin:
                    self._report = origin[0].report.after(self.timetable, origin[1])
                else:
                    self._report = check(self.timetable)
                    self._report.conflicts_on(None)  # Sorted once here, for all the versions that follow.
            return self._report

    def with_changes(self, changes: Sequence[Change]) -> "Snapshot":
        if not changes:
            return self
        origin = self._origin
        start, since = (origin[0], compose(origin[1], changes)) if origin else (self, changes)
        # An unchecked start is worth checking: every working copy on it then shares that one full check.
        is_near = start._report is not None or len(since) <= _NEAR
        return Snapshot(self.timetable.with_changes(changes), (start, since) if is_near else None)


class SnapshotCache:
    """Bounded and thread-safe. Versions share their objects, so each costs little beyond the first."""

    def __init__(self, size: int) -> None:
        self._snapshots: LRUCache[tuple[str, str], Snapshot] = LRUCache(size)
        self._lock = Lock()

    def get(self, project: Project, name: str) -> Snapshot | None:
        with self._lock:
            return self._snapshots.get((project.repository, name))

    def put(self, project: Project, name: str, snapshot: Snapshot) -> Snapshot:
        with self._lock:
            return self._snapshots.setdefault((project.repository, name), snapshot)

    def newest(self, project: Project) -> tuple[str, Snapshot] | None:
        with self._lock:
            keys = [key for key in self._snapshots if key[0] == project.repository]
            return (keys[-1][1], self._snapshots[keys[-1]]) if keys else None


_commits = SnapshotCache(64)


def at_commit(project: Project, commit: str) -> Snapshot:
    if snapshot := _commits.get(project, commit):
        return snapshot
    store = open_store(project)
    if known := _commits.newest(project):
        snapshot = known[1].with_changes(store.diff(known[0], commit))
    else:
        snapshot = Snapshot(store.read(commit))
    return _commits.put(project, commit, snapshot)
