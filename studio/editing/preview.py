"""What an edit would do, asked all through a drag."""

from collections.abc import Sequence
from typing import Any

from studio.versions.conflicts import conflict_page
from studio.versions.snapshots import Snapshot
from timetables.changes import Change, compose
from timetables.validation import validate


def preview(
    version: Snapshot, changes: Sequence[Change], unsent: Sequence[Change] = (), **query: Any
) -> dict[str, Any]:
    """A page of all the conflicts of the changed trains, and of those that the edit brings to others."""
    known = version.report  # Asked first, so that each step of a drag only rechecks what it changes.
    earlier = _with(version, unsent)
    report = _with(earlier, changes).report
    trains = {change.id for change in changes if change.collection == "trains"}
    new = {conflict.key for conflict in report.new_since(earlier.report if unsent else known)}
    among = [each for each in report.conflicts if not trains.isdisjoint(each.trains) or each.key in new]
    return conflict_page(report, among=among, **query)


def _with(version: Snapshot, changes: Sequence[Change]) -> Snapshot:
    old = version.timetable
    changes = compose(Change(each.collection, each.id, old.get(each.key), each.after) for each in changes)
    result = version.with_changes(changes)
    validate(result.timetable, changes)
    return result
