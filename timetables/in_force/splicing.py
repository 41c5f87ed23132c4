"""Parts that follow each other in time, written as one timetable."""

import datetime
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace as replace_lists
from functools import reduce
from itertools import chain, count
from operator import or_
from typing import Any, NamedTuple

from msgspec.structs import replace

from timetables.calendar_fitting import CalendarFitter
from timetables.calendars import Dates, ends
from timetables.changes import Key
from timetables.in_force.parts import Part
from timetables.links import linked_trains
from timetables.model import Period, Section, Station, Train
from timetables.timetable import Timetable
from timetables.validation.infrastructure import station_faults
from timetables.variants.renaming import renamed

_DATED = ("trains", "possessions", "cancellations")


class Spliced(NamedTuple):
    timetable: Timetable
    # The part that each possession comes from.
    possessions: Mapping[str, Part]


def spliced(parts: Sequence[tuple[Part, Dates]]) -> Spliced:
    """Each part on the given ones of its own dates, of which there is at least one. The latest is first.

    A train that the parts have alike stands once. Otherwise the latest keeps the id, and an earlier one's
    gains `@` and its release's number. The network is the latest, plus what the earlier trains need.
    """
    latest = parts[0][0].timetable
    if len(parts) == 1:
        first, last = (parts[0][0].origin + datetime.timedelta(day) for day in ends(parts[0][1]))
        header = replace(latest.header, period=Period(first, last))
        return Spliced(
            replace_lists(latest, header=header, requests={}, locomotive_types={}, rotations={}), {}
        )
    origin = min(part.origin for part, _dates in parts)
    whole = _Whole(latest)
    for part, dates in parts:
        whole.add(part, dates, (part.origin - origin).days)
    every = reduce(or_, (dates << (part.origin - origin).days for part, dates in parts))
    return Spliced(whole.timetable(origin, every), whole.possessions)


class _Whole:
    def __init__(self, latest: Timetable) -> None:
        self._latest = latest
        self._categories = dict(latest.categories)
        self._stations = dict(latest.stations)
        self._sections = dict(latest.sections)
        self._between = dict(latest.network.between)
        # Without their calendars, which are made last.
        self._objects: dict[Key, Any] = {}
        self._dates: dict[Key, Dates] = defaultdict(int)
        self.possessions: dict[str, Part] = {}

    def add(self, part: Part, dates: Dates, shift: int) -> None:
        timetable, tag = part.timetable, part.normative.number
        self._categories = dict(timetable.categories) | self._categories
        for station in timetable.stations.values():
            self._add_station(station)
        new_ids = {
            Key("sections", id): self._add_section(each, tag) for id, each in timetable.sections.items()
        }
        own = _in_use(timetable, dates)

        def undated(key: Key) -> Any:
            return replace(renamed(key, timetable.get(key), new_ids), calendar=None)

        def differs(key: Key) -> bool:
            return key.collection != "trains" or undated(key) != self._objects[key]

        # Another id for one train makes a difference to those that name it.
        while taken := [key for key in own if key in self._objects and key not in new_ids and differs(key)]:
            new_ids |= {key: self._free_id(key, tag, timetable) for key in taken}
        for key, running in own.items():
            new = Key(key.collection, new_ids.get(key, key.id))
            self._objects[new] = undated(key)
            self._dates[new] |= running << shift
            if key.collection == "possessions":
                self.possessions[new.id] = part

    def _add_station(self, station: Station) -> None:
        known = self._stations.setdefault(station.id, station)
        if known.tracks == station.tracks or (known.tracks is None and not known.halt):
            return
        tracks = None
        if station.tracks is not None or station.halt:
            ids = {track.id for track in known.tracks or ()}
            tracks = (*(known.tracks or ()), *(each for each in station.tracks or () if each.id not in ids))
        self._stations[station.id] = replace(known, tracks=tracks or None, halt=known.halt and station.halt)

    def _add_section(self, section: Section, tag: int) -> str:
        known = self._between.get((section.from_, section.to))
        if known is None:
            ids = _tagged(section.id, tag)
            known = replace(
                section, id=next(id for id in chain([section.id], ids) if id not in self._sections)
            )
        elif known.tracks is not None and (section.tracks is None or section.tracks > known.tracks):
            known = replace(known, tracks=section.tracks)
        self._sections[known.id] = self._between[known.from_, known.to] = known
        self._between[known.to, known.from_] = known
        return known.id

    def _free_id(self, key: Key, tag: int, timetable: Timetable) -> str:
        keys = (Key(key.collection, id) for id in _tagged(key.id, tag))
        return next(each.id for each in keys if each not in self._objects and timetable.get(each) is None)

    def timetable(self, origin: datetime.date, every: Dates) -> Timetable:
        fitter = CalendarFitter(origin, every)
        distinct = dict.fromkeys(self._dates.values())
        calendars = {dates: fitter.calendar(f"c{n}", dates) for n, dates in enumerate(distinct, 1)}
        lists: dict[str, Any] = {name: {} for name in _DATED}
        for key, value in self._objects.items():
            lists[key.collection][key.id] = replace(value, calendar=calendars[self._dates[key]].id)
        whole = Timetable(
            replace(self._latest.header, period=fitter.period),
            self._categories,
            self._stations,
            self._sections,
            self._latest.lines,
            {calendar.id: calendar for calendar in calendars.values()},
            **lists,
        )
        # An earlier section may have made a junction of a halt.
        stations = {
            id: replace(station, halt=False)
            if station.halt and any(station_faults(station, whole))
            else station
            for id, station in self._stations.items()
        }
        return replace_lists(whole, stations=stations)


def _in_use(timetable: Timetable, dates: Dates) -> dict[Key, Dates]:
    """The objects that have some of these dates, with those dates, and whatever they name."""
    found = {
        Key(name, id): running
        for name in _DATED
        for id, value in timetable.objects(name).items()
        if (running := timetable.days.of_calendar(value.calendar) & dates)
    }
    unread = list(found)
    while unread:
        for key in _named_by(timetable.get(unread.pop())):
            if key not in found:
                found[key] = 0
                unread.append(key)
    return found


def _named_by(value: Any) -> list[Key]:
    if isinstance(value, Train):
        trains, possessions = [value.replaces, *linked_trains(value)], list(value.possessions)
    else:
        trains = [getattr(value, "train", None)]
        possessions = [getattr(value, name, "") for name in ("possession", "instead_of")]
    return [
        *(Key("trains", id) for id in trains if id),
        *(Key("possessions", id) for id in possessions if id),
    ]


def _tagged(id: str, tag: int) -> Iterator[str]:
    return (f"{id[:170]}@{tag}" + (f".{n}" if n else "") for n in count())
