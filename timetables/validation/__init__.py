"""Refuses a timetable that breaks the format. Broken operating rules are conflicts: see `checks`."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

from timetables.changes import Change, Key
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.links import linked_trains
from timetables.model import COLLECTIONS
from timetables.naming import label
from timetables.timetable import Timetable
from timetables.validation import infrastructure, traffic
from timetables.validation.faults import Fault

_MOST_SHOWN = 10
_FAULTS: dict[str, Callable[[Any, Timetable], Iterable[Fault]]] = {
    "header": infrastructure.header_faults,
    "categories": traffic.category_faults,
    "stations": infrastructure.station_faults,
    "sections": infrastructure.section_faults,
    "lines": infrastructure.line_faults,
    "calendars": traffic.calendar_faults,
    "trains": traffic.train_faults,
    "cancellations": traffic.cancellation_faults,
    "possessions": traffic.possession_faults,
    "requests": traffic.request_faults,
}


class Problem(NamedTuple):
    key: Key
    message: str
    # The object that `key` uses and the timetable lacks, if that is the cause.
    missing: Key | None = None


class InvalidTimetable(NitkaError):
    def __init__(self, found: Sequence[Problem]) -> None:
        lines = [problem.message for problem in found[:_MOST_SHOWN]]
        if len(found) > _MOST_SHOWN:
            lines.append(_("There are more problems besides these."))
        super().__init__("\n".join(lines))


def validate(timetable: Timetable, changes: Sequence[Change] | None = None) -> None:
    if found := list(islice(problems(timetable, changes), _MOST_SHOWN + 1)):
        raise InvalidTimetable(found)


def problems(timetable: Timetable, changes: Sequence[Change] | None = None) -> Iterator[Problem]:
    """Everything wrong. Given the `changes` that made it from a valid version, looks only at their reach."""
    for key in _suspects(timetable, changes):
        value = timetable.get(key)
        if value is None or key.collection not in _FAULTS:
            continue
        for fault in _FAULTS[key.collection](value, timetable):
            # Ids help to find an object in a file; whoever made an edit knows it by name.
            name = label(key.collection, value, with_id=changes is None)
            yield Problem(key, f"{name}: {fault.cause}.", fault.missing)


def _suspects(timetable: Timetable, changes: Sequence[Change] | None) -> Iterable[Key]:
    if changes is None or any(_reaches_others(change) for change in changes):
        return (Key(name, id) for name in COLLECTIONS for id in timetable.objects(name))
    keys = [change.key for change in changes]
    if deleted := {change.id for change in changes if change.after is None}:
        keys += [
            Key("trains", train.id)
            for train in timetable.trains.values()
            if train.replaces in deleted
            or not deleted.isdisjoint((*linked_trains(train), *train.possessions))
        ]
        keys += [Key("possessions", p.id) for p in timetable.possessions.values() if p.instead_of in deleted]
        keys += [Key("cancellations", id) for id in timetable.cancellations]
    return dict.fromkeys(keys)


def _reaches_others(change: Change) -> bool:
    if change.collection == "categories":  # Its trains may enter possessions only while it is for works.
        return change.after is None or getattr(change.before, "kind", None) == "works" != change.after.kind
    if change.collection == "calendars":
        return change.after is None
    return change.collection in ("header", "stations", "sections")
