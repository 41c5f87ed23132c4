"""What a list of changes can affect."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from timetables.changes import Change, Key
from timetables.checks.withdrawals import withdrawn_by
from timetables.timetable import Timetable


@dataclass
class Reach:
    """Ids of the objects that changed, or whose dates did."""

    trains: set[str] = field(default_factory=set)
    possessions: set[str] = field(default_factory=set)
    stations: set[str] = field(default_factory=set)
    sections: set[str] = field(default_factory=set)
    # Each changed object's key, and the object before and after.
    edits: list[tuple[Key, Any, Any]] = field(default_factory=list)

    def add(self, key: Key | None) -> None:
        if key and key.collection in ("trains", "possessions", "stations", "sections"):
            getattr(self, key.collection).add(key.id)


def reach_of(changes: Iterable[Change], old: Timetable, new: Timetable) -> Reach | None:
    """None if the changes are so deep that everything must be checked again."""
    reach, calendars = Reach(), set()
    for key in {change.key for change in changes}:
        before, after = old.get(key), new.get(key)
        if before == after:
            continue
        if _is_structural(key.collection, before, after):
            return None
        reach.edits.append((key, before, after))
        reach.add(key)
        if key.collection == "calendars" and before and after:
            calendars.add(key.id)
        if key.collection == "possessions" and before and after and before.instead_of != after.instead_of:
            # Works trains may gain or lose entry to those that stand instead of this one.
            reach.possessions.update(p.id for p in new.possessions.values() if p.instead_of is not None)
        if _withdrawal(before) != _withdrawal(after):
            reach.add(withdrawn_by(before))
            reach.add(withdrawn_by(after))
    if calendars:
        for collection in ("trains", "possessions", "cancellations"):
            for value in new.objects(collection).values():
                if value.calendar in calendars:
                    reach.add(Key(collection, value.id))
                    reach.add(withdrawn_by(value))
    return reach


def _withdrawal(value: Any) -> tuple[Key, str | None] | None:
    target = withdrawn_by(value)
    return (target, value.calendar) if target else None


def _is_structural(collection: str, before: Any, after: Any) -> bool:
    if before is None or after is None:
        return collection in ("stations", "sections")
    deep = {"header": ["period"], "categories": ["kind"], "stations": ["halt"], "sections": ["from_", "to"]}
    return any(getattr(before, name) != getattr(after, name) for name in deep.get(collection, ()))
