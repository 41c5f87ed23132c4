"""How stations and sections join up."""

import heapq
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from timetables.model import Section, Station


class Stretch(NamedTuple):
    """Sections joined by halts, in order from `stations[0]`. Most are a single section."""

    stations: tuple[str, ...]
    sections: tuple[Section, ...]

    @property
    def place(self) -> str:
        """The section under which conflicts on the whole stretch are reported."""
        return min(section.id for section in self.sections)


class Network:
    def __init__(self, stations: Mapping[str, Station], sections: Mapping[str, Section]) -> None:
        self._stations = stations
        self._sections = sections
        at: dict[str, list[Section]] = defaultdict(list)
        # (station, next station) -> the section between them, in both directions.
        self.between: dict[tuple[str, str], Section] = {}
        for section in sections.values():
            at[section.from_].append(section)
            at[section.to].append(section)
            self.between.setdefault((section.from_, section.to), section)
            self.between.setdefault((section.to, section.from_), section)
        self._at = dict(at)

    def sections_at(self, station: str) -> Sequence[Section]:
        return self._at.get(station, ())

    def station_name(self, station: str) -> str:
        found = self._stations.get(station)
        return found.name if found else station

    def section_name(self, section: Section) -> str:
        return f"{self.station_name(section.from_)} – {self.station_name(section.to)}"

    @cached_property
    def stretches(self) -> Mapping[str, Stretch]:
        """The stretch of each section, by the section's id."""
        found: dict[str, Stretch] = {}
        for section in self._sections.values():
            if section.id not in found:
                stretch = self._stretch_of(section)
                found.update((member.id, stretch) for member in stretch.sections)
        return found

    def _stretch_of(self, section: Section) -> Stretch:
        stations, sections = [section.from_, section.to], [section]
        for _end in range(2):
            # A ring of halts has no end: stop on coming round.
            while self._stations[stations[-1]].halt and stations[-1] != stations[0]:
                onward = next(s for s in self._at[stations[-1]] if s is not sections[-1])
                sections.append(onward)
                stations.append(onward.other_end(stations[-1]))
            stations.reverse()
            sections.reverse()
        return Stretch(tuple(stations), tuple(sections))

    def route(self, waypoints: Sequence[str]) -> list[str] | None:
        """Every station on the shortest route through `waypoints`, or None if there is no route."""
        route = [waypoints[0]]
        for origin, destination in pairwise(waypoints):
            leg = self._shortest(origin, destination)
            if leg is None:
                return None
            route += leg[1:]
        return route

    def _shortest(self, origin: str, destination: str) -> list[str] | None:
        came_from: dict[str, str] = {}
        queue: list[tuple[float, int, str, str]] = [(0, 0, origin, origin)]
        while queue and destination not in came_from:
            distance, hops, station, previous = heapq.heappop(queue)
            if station in came_from:
                continue
            came_from[station] = previous
            for section in self.sections_at(station):
                length = self._usual_length if section.length is None else section.length
                heapq.heappush(queue, (distance + length, hops + 1, section.other_end(station), station))
        if destination not in came_from:
            return None
        route = [destination]
        while route[-1] != origin:
            route.append(came_from[route[-1]])
        return route[::-1]

    @cached_property
    def _usual_length(self) -> float:
        """Stands for an unknown length, so that such a section is neither free nor shunned."""
        known = [section.length for section in self._sections.values() if section.length is not None]
        return sum(known) / len(known) if known else 1
