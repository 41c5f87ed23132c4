"""Whose districts an edit touches. docs/merge-rules.md gives the rule."""

from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from typing import Any

from msgspec.structs import replace

from timetables.call_ids import aligned_calls
from timetables.changes import Change
from timetables.model import Cancellation, Line, Possession, Request, Section, Station, Train
from timetables.timetable import Timetable


def districts_touched(before: Timetable, after: Timetable, changes: Iterable[Change]) -> set[str | None]:
    """None stands for what belongs to no district."""
    return {district for change in changes for district, _name in places_touched(before, after, change)}


def places_touched(before: Timetable, after: Timetable, change: Change) -> set[tuple[str | None, str | None]]:
    """Each district, with the name of each station through which the change touches it."""
    if change.before == change.after:
        return set()
    stations = _changed_stations(
        change.before or _replaced(after, change.after), change.after or _replaced(before, change.before)
    )
    if stations is None or (not stations and not (change.before and change.after)):
        stations = {*_reach(before, change.before), *_reach(after, change.after)}
        if not stations:
            return {(None, None)}
    places: set[tuple[str | None, str | None]] = set()
    for id in stations:
        found = [version.stations[id] for version in (before, after) if id in version.stations]
        places.update([(station.district, station.name) for station in found] or [(None, None)])
    return places


def _replaced(timetable: Timetable, value: Any) -> Train | None:
    """What runs without this replacement. Adding or deleting one is an edit of that train on its dates."""
    if isinstance(value, Train) and (old := timetable.trains.get(value.replaces or "")):
        return replace(old, id=value.id, calendar=value.calendar, replaces=value.replaces)
    return None


def _changed_stations(old: Any, new: Any) -> set[str] | None:
    """For an edit of only some calls of a train or some stations of a line: which. Otherwise None."""
    if isinstance(old, Train) and new and replace(old, calls=new.calls, turns_into=new.turns_into) == new:
        # A train turns round at its last station.
        ends = {train.calls[-1].station for train in (old, new) if old.turns_into != new.turns_into}
        return ends | {
            call.station
            for one, other in aligned_calls(old.calls, new.calls)
            if one != other
            for call in (one, other)
            if call
        }
    if isinstance(old, Line) and new and replace(old, stations=new.stations) == new:
        edits = SequenceMatcher(None, old.stations, new.stations, autojunk=False).get_opcodes()
        return {
            id
            for tag, a, b, c, d in edits
            if tag != "equal"
            for id in (*old.stations[a:b], *new.stations[c:d])
        }
    return None


def _reach(timetable: Timetable, value: Any) -> Iterator[str]:
    """Every station that the object as a whole has to do with."""
    match value:
        case Station():
            yield value.id
        case Section():
            yield from (value.from_, value.to)
        case Line():
            yield from value.stations
        case Train():
            # A replacement withdraws the whole of the train that it replaces.
            for train in (value, timetable.trains.get(value.replaces or "")):
                yield from (call.station for call in (train.calls if train else ()))
            # And it meets the whole of the request that has its id.
            yield from _reach(timetable, timetable.requests.get(value.id))
        case Possession(station=str() as station):
            yield station
        case Possession(section=str() as section):
            yield from _reach(timetable, timetable.sections.get(section))
        case Cancellation(train=str() as train_id):
            yield from _reach(timetable, timetable.trains.get(train_id))
        case Cancellation(possession=str() as possession):
            yield from _reach(timetable, timetable.possessions.get(possession))
        case Request():
            waypoints = [value.from_, *value.via, value.to]
            yield from timetable.network.route(waypoints) or waypoints
