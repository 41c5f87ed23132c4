"""Which other objects decide whether an object is valid."""

from collections.abc import Hashable, Iterator
from itertools import pairwise
from typing import Any

from timetables.changes import Change, Key
from timetables.links import linked_trains
from timetables.model import HEADER_ID, Calendar, Line, Request, Section, Station, Train
from timetables.timetable import Timetable
from timetables.validation import Problem, infrastructure, problems

_REFERENCES = {
    "category": "categories",
    "calendar": "calendars",
    "replaces": "trains",
    "train": "trains",
    "possession": "possessions",
    "instead_of": "possessions",
    "section": "sections",
    "station": "stations",
    "from_": "stations",
    "to": "stations",
}
_OWN_FAULTS: dict[str, Any] = {
    "header": infrastructure.header_faults,
    "stations": infrastructure.station_faults,
    "sections": infrastructure.section_faults,
}


def needs(value: Any) -> Iterator[Hashable]:
    """Keys of objects, and also the places where a section is looked for rather than named."""
    for field, collection in _REFERENCES.items():
        if (id := getattr(value, field, None)) is not None:
            yield Key(collection, id)
    match value:
        case Train():
            stations = [call.station for call in value.calls]
            yield from (Key("stations", id) for id in stations)
            yield from map(frozenset, pairwise(stations))
            yield from (Key("trains", id) for id in linked_trains(value))
            yield from (Key("possessions", id) for id in value.possessions)
        case Section():
            yield from (Key("categories", id) for id in value.running_times or ())
            yield frozenset((value.from_, value.to))
        case Station():
            yield from (Key("stations", id) for id in value.sides or ())
            if value.halt:
                yield ("sections at", value.id)
        case Line():
            yield from (Key("stations", id) for id in value.stations)
        case Request():
            yield from (Key("stations", id) for id in (*value.via, *(value.dwells or ())))
            yield from (Key("stations", pin.station) for pin in value.pins)
        case Calendar():
            yield Key("header", HEADER_ID)


def offers(key: Key, value: Any) -> Iterator[Hashable]:
    """The needs that this object meets."""
    yield key
    if isinstance(value, Section):
        yield frozenset((value.from_, value.to))
        yield from (("sections at", value.from_), ("sections at", value.to))


def first_problem(timetable: Timetable, key: Key) -> Problem | None:
    """What is wrong with this one object, if it exists."""
    value = timetable.get(key)
    if value is None:
        return None
    if key.collection in _OWN_FAULTS:  # Told that one of these changed, `problems` would look at everything.
        fault = next(_OWN_FAULTS[key.collection](value, timetable), None)
        return fault and Problem(key, fault.cause, fault.missing)
    return next(problems(timetable, [Change(*key, value, value)]), None)
