"""The network in numbers, so that a rule can look up the limits of many calls at once."""

from collections.abc import Iterable
from copy import copy
from typing import NamedTuple

import numpy as np

from timetables.checks.arrays import Ints
from timetables.model import Section, Station
from timetables.timetable import Timetable

UNKNOWN = -1


class StationLimits(NamedTuple):
    halt: Ints
    # A count. UNKNOWN also at a halt, to which no rule about tracks applies.
    tracks: Ints
    crossing_interval: Ints
    arrival_interval: Ints
    track_interval: Ints
    # Whether some side has intervals of its own.
    sided: Ints


class SectionLimits(NamedTuple):
    tracks: Ints
    absolute: Ints
    headway: Ints
    headway_backward: Ints
    assumed: Ints


def _station_limits(station: Station) -> tuple[int, ...]:
    tracks = UNKNOWN if station.tracks is None or station.halt else len(station.tracks)
    intervals = station.crossing_interval, station.arrival_interval, station.track_interval
    return station.halt, tracks, *intervals, bool(station.sides)


def _section_limits(section: Section) -> tuple[int, ...]:
    headways = section.headway, section.headway_of(forward=False)
    return section.tracks or UNKNOWN, section.block == "absolute", *headways, section.assumed


class Layout:
    """Numbers the stations, sections and stretches. A stretch has the number of the section that names it."""

    def __init__(self, timetable: Timetable) -> None:
        self.station_ids = list(timetable.stations)
        self.station_numbers = {id: number for number, id in enumerate(self.station_ids)}
        self.section_ids = list(timetable.sections)
        self.section_numbers = {id: number for number, id in enumerate(self.section_ids)}
        self.stations = StationLimits(*_columns(map(_station_limits, timetable.stations.values()), 6))
        self.sections = SectionLimits(*_columns(map(_section_limits, timetable.sections.values()), 5))

        numbers = self.station_numbers
        self._from, self._to = _columns(
            ((numbers[s.from_], numbers[s.to]) for s in timetable.sections.values()), 2
        )
        steps = np.r_[self._step(self._from, self._to), self._step(self._to, self._from)]
        self._step_order = np.argsort(steps)
        self._steps = steps[self._step_order]

        self.stretch_of = np.arange(len(self.section_ids))
        # Whether a section's `forward` runs against that of the section that names its stretch.
        self.turned = np.zeros(len(self.section_ids), bool)
        self._members: dict[int, list[str]] = {}
        if self.stations.halt.any():
            self._join_at_halts(timetable)

    def _join_at_halts(self, timetable: Timetable) -> None:
        for id, stretch in timetable.network.stretches.items():
            if len(stretch.sections) > 1 and id == stretch.place:
                along = {
                    s.id: s.from_ == end for s, end in zip(stretch.sections, stretch.stations, strict=False)
                }
                self._members[self.section_numbers[id]] = list(along)
                for member in along:
                    self.stretch_of[self.section_numbers[member]] = self.section_numbers[id]
                    self.turned[self.section_numbers[member]] = along[member] != along[id]

    def _step(self, origin: Ints, destination: Ints) -> Ints:
        return origin * len(self.station_ids) + destination

    def sections_between(self, origin: Ints, destination: Ints) -> tuple[Ints, Ints]:
        """For each step between neighbouring stations: whether it runs backward, and its section."""
        found = self._step_order[np.searchsorted(self._steps, self._step(origin, destination))]
        return np.divmod(found, max(len(self.section_ids), 1))

    def stretch(self, section: str) -> int:
        return int(self.stretch_of[self.section_numbers[section]])

    def sections_of(self, stretch: int) -> list[str]:
        return self._members.get(stretch) or [self.section_ids[stretch]]

    def stretches_at(self, station: int) -> list[int]:
        stretches: list[int] = self.stretch_of[(self._from == station) | (self._to == station)].tolist()
        return stretches

    def with_limits(self, stations: list[Station], sections: list[Section]) -> "Layout":
        """The same network after edits that leave every station and section joined as it was."""
        layout = copy(self)
        if stations:
            limits = np.array(self.stations)
            limits[:, [self.station_numbers[s.id] for s in stations]] = _columns(
                map(_station_limits, stations), 6
            )
            layout.stations = StationLimits(*limits)
        if sections:
            limits = np.array(self.sections)
            limits[:, [self.section_numbers[s.id] for s in sections]] = _columns(
                map(_section_limits, sections), 5
            )
            layout.sections = SectionLimits(*limits)
        return layout


def _columns(rows: Iterable[tuple[int, ...]], width: int) -> Ints:
    return np.array(list(rows), np.int64).reshape(-1, width).T.copy()
