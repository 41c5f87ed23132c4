"""An imported timetable's categories, stations, sections and lines, among those of the existing one."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace as replace_lists
from itertools import accumulate, groupby, pairwise, takewhile
from typing import Any

from msgspec.structs import replace

from timetables.formats.absorbing.ids import alternatives, free_id
from timetables.formats.imported import StationMatch
from timetables.formats.stations import StationMatcher, plain
from timetables.model import Call, Category, Section, Station
from timetables.times import Time
from timetables.timetable import Timetable
from timetables.validation.infrastructure import station_faults

# Known sections are taken for a file's one unless they are this much longer: a factor, and metres.
_DETOUR = 1.5, 2000


class NetworkFit:
    """`stations`, `sections` and `categories` give the id here for each of the file's."""

    def __init__(
        self, base: Timetable, incoming: Timetable, chosen: Mapping[str, str] | None, is_stated: bool
    ) -> None:
        """With no `chosen`, the file's ids are those of `base`. Only what `is_stated` overrules."""
        self.base, self._is_stated = base, is_stated
        self.matches: list[StationMatch] = []
        self._lists: dict[str, Any] = {
            name: dict(base.objects(name)) for name in ("categories", "stations", "sections", "lines")
        }
        self.categories = {
            id: self._add_category(each, chosen is None) for id, each in incoming.categories.items()
        }
        self.stations = (
            {id: id for id in incoming.stations} if chosen is None else self._match(incoming, chosen)
        )
        for station in incoming.stations.values():
            self._add_station(station)
        # The stations passed between two that the file joins directly.
        self._passed: dict[tuple[str, str], Sequence[str]] = {}
        self.sections = {
            id: own for id, each in incoming.sections.items() if (own := self._add_section(each))
        }
        self._add_lines(incoming)
        whole = replace_lists(base, **self._lists)
        # A new section may have made a junction of a halt.
        unfit = [each for each in whole.stations.values() if each.halt and any(station_faults(each, whole))]
        stations = {**whole.stations, **{each.id: replace(each, halt=False) for each in unfit}}
        self.timetable = replace_lists(whole, stations=stations)

    def calls(self, calls: Sequence[Call]) -> tuple[Call, ...]:
        """With estimated times where the train passes stations that the file does not know."""
        own = [replace(call, station=self.stations[call.station]) for call in calls]
        result = [own[0]]
        for here, there in pairwise(own):
            if passed := self._passed.get((here.station, there.station)):
                lengths = [*accumulate(self._lengths([here.station, *passed, there.station]))]
                for station, length in zip(passed, lengths, strict=False):
                    time = Time(here.departs + round((there.arrives - here.departs) * length / lengths[-1]))
                    result.append(
                        Call(
                            station=station,
                            arrival=time,
                            departure=time,
                            estimated=True,
                            coupled_to=here.coupled_to,
                        )
                    )
            result.append(there)
        return tuple(result)

    def _add_category(self, category: Category, by_id: bool) -> str:
        known = self.base.categories
        same = [each.id for each in known.values() if plain(each.name) == plain(category.name)]
        if category.id in same or (category.id in known and (by_id or self._is_stated)):
            same = [category.id]
        id = same[0] if same else free_id(category.id, self._lists["categories"])
        if not same or (self._is_stated and id == category.id):
            self._lists["categories"][id] = replace(category, id=id)
        return id

    def _match(self, incoming: Timetable, chosen: Mapping[str, str]) -> dict[str, str]:
        known, matcher = self.base.stations, StationMatcher(self.base.stations.values(), chosen)
        matches = {id: matcher.of_station(station) for id, station in incoming.stations.items()}
        taken = {match.station for match in matches.values() if match.by in ("id", "choice")}
        ids: dict[str, str] = {}
        used = set(known)
        for id, match in matches.items():
            # What an earlier import of this file made, under an id of the same family.
            family = takewhile(known.__contains__, alternatives(id))
            made = [each for each in family if known[each].name == match.name and each not in taken]
            is_chosen = match.by == "choice" and (match.station or id in made)
            if made and match.by != "id" and not is_chosen:
                match = replace(match, station=made[-1], by=match.by or "name")
            elif match.by in ("code", "name") and match.station in taken:
                match = replace(match, station=None, by=None, suggestions=[match.station])
            taken.add(match.station)
            ids[id] = match.station or free_id(id, used)
            used.add(ids[id])
            self.matches += [match] if known else []
        return ids

    def _add_station(self, station: Station) -> None:
        id = self.stations[station.id]
        sides = station.sides and {self.stations[side]: each for side, each in station.sides.items()}
        station = replace(station, id=id, sides=sides)
        known = self._lists["stations"].get(id)
        if known and not (self._is_stated and id in self.base.stations and self.stations.get(id) == id):
            lacking = ("code", "latitude", "longitude", *(() if known.halt else ("tracks",)))
            station = _filled(known, station, lacking)
        self._lists["stations"][id] = station

    def _add_section(self, section: Section) -> str | None:
        ends = self.stations[section.from_], self.stations[section.to]
        norms = section.running_times and {
            self.categories[id]: each for id, each in section.running_times.items()
        }
        section = replace(section, from_=ends[0], to=ends[1], running_times=norms)
        if ends[0] == ends[1]:
            return None
        if known := self.base.network.between.get(ends):
            overrules = self._is_stated and known.from_ == section.from_
            section = replace(section, id=known.id) if overrules else _filled(known, section, ["length"])
        elif not self._is_stated and (route := self._known_way(section)):
            self._passed[ends], self._passed[ends[1], ends[0]] = route[1:-1], route[-2:0:-1]
            return None
        else:
            section = replace(section, id=free_id(section.id, self._lists["sections"]))
        self._lists["sections"][section.id] = section
        return section.id

    def _known_way(self, section: Section) -> list[str] | None:
        is_known = section.from_ in self.base.stations and section.to in self.base.stations
        route = self.base.network.route([section.from_, section.to]) if is_known else None
        if route and section.length and sum(self._lengths(route)) > section.length * _DETOUR[0] + _DETOUR[1]:
            return None
        return route

    def _lengths(self, route: Sequence[str]) -> list[float]:
        lengths = [self.base.network.between[pair].length for pair in pairwise(route)]
        return [length or 1 for length in lengths] if all(lengths) else [1] * len(lengths)

    def _add_lines(self, incoming: Timetable) -> None:
        for line in incoming.lines.values():
            own = [id for id, _same in groupby(self.stations[id] for id in line.stations)]
            stations = (
                *own[:1],
                *(id for pair in pairwise(own) for id in (*self._passed.get(pair, ()), pair[1])),
            )
            if self._is_stated:
                self._lists["lines"][line.id] = replace(line, stations=stations)
            elif any(pair not in self.base.network.between for pair in pairwise(stations)):
                id = free_id(line.id, self._lists["lines"])
                self._lists["lines"][id] = replace(line, id=id, stations=stations)


def _filled(known: Any, other: Any, fields: Iterable[str]) -> Any:
    """`known`, with the other's value for each of these fields that it lacks."""
    return replace(known, **{name: getattr(other, name) for name in fields if getattr(known, name) is None})
