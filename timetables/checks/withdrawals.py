"""Who takes dates away from a train or a possession, found without looking through the whole timetable."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from timetables.calendars import RunningDays
from timetables.changes import Key
from timetables.checks.sharing import SharedMap
from timetables.model import Cancellation, Train
from timetables.timetable import Timetable

# The replacements and cancellations of each train and possession.
Withdrawals = SharedMap[Key, frozenset[Key]]


def withdrawn_by(value: Any) -> Key | None:
    """What an object replaces, cancels or lifts."""
    if isinstance(value, Train) and value.replaces is not None:
        return Key("trains", value.replaces)
    if isinstance(value, Cancellation):
        return Key("trains", value.train) if value.train else Key("possessions", value.possession or "")
    return None


def with_edits(withdrawals: Withdrawals, edits: Iterable[tuple[Key, Any, Any]]) -> Withdrawals:
    """`edits` holds each object's key, and the object before and after."""
    removed: dict[Key, set[Key]] = defaultdict(set)
    added: dict[Key, set[Key]] = defaultdict(set)
    for key, before, after in edits:
        if target := withdrawn_by(before):
            removed[target].add(key)
        if target := withdrawn_by(after):
            added[target].add(key)
    return withdrawals.updated(
        {key: withdrawals[key] - removed[key] | added[key] for key in {*removed, *added}}
    )


def replacements_of(train: str, withdrawals: Withdrawals, timetable: Timetable) -> list[Train]:
    return [
        timetable.trains[id] for collection, id in withdrawals[Key("trains", train)] if collection == "trains"
    ]


def days_of(keys: Iterable[Key], withdrawals: Withdrawals, timetable: Timetable) -> RunningDays:
    """Running days that are right for the trains and possessions with these keys."""
    found: dict[str, dict[str, Any]] = {"trains": {}, "cancellations": {}}
    for key in keys:
        for source in withdrawals[key]:
            found[source.collection][source.id] = timetable.get(source)
    return RunningDays(timetable.header.period, timetable.calendars, found["trains"], found["cancellations"])
