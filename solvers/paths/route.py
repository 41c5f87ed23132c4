"""What a request asks of each station and section on its way, whatever else runs there."""

from itertools import pairwise
from typing import NamedTuple

from solvers.paths.uses import held_after
from solvers.requests import carries_passengers
from solvers.speed import route_length
from timetables.i18n import gettext as _
from timetables.limits import headways, intervals
from timetables.model import Request, Station, Track
from timetables.timetable import Timetable

# Metres a second (60 km/h) on a section with no norm, as far as the request's `stretch` allows.
SPEED_WITHOUT_NORM = 60 / 3.6


class Impossible(Exception):
    """The request could not be met even on an empty line. The message says why."""


class Visit(NamedTuple):
    station: Station
    dwell: int | None
    must_stop: bool
    held_after: int
    # The tracks it may use, best first; just None where they are unknown.
    stop_tracks: tuple[str | None, ...]
    pass_tracks: tuple[str | None, ...]


class Route:
    def __init__(self, request: Request, timetable: Timetable, step: int) -> None:
        self._request, self._step = request, step
        self.carries_passengers = carries_passengers(request, timetable)
        stations = _stations(request, timetable)
        self.sections = [timetable.network.between[pair] for pair in pairwise(stations)]
        self.length = route_length(timetable.network, stations)
        self.visits = [
            self._visit(
                timetable.stations[id],
                # A train cannot set off, end or reverse without stopping.
                stands=index in (0, len(stations) - 1) or stations[index - 1] == stations[index + 1],
                leaves_to=stations[index + 1] if index + 1 < len(stations) else None,
            )
            for index, id in enumerate(stations)
        ]
        self.comes_back = len(set(stations)) < len(stations)
        self.longest_interval = max(
            1,
            *(max(headways(section)) for section in self.sections),
            *(max(intervals(visit.station)) for visit in self.visits),
        )
        self.least = sum(visit.dwell or 0 for visit in self.visits[1:-1]) + sum(
            self.running_time(index, starts=here.must_stop, stops=there.must_stop)[0]
            for index, (here, there) in enumerate(pairwise(self.visits))
        )

    def running_time(self, index: int, *, starts: bool, stops: bool) -> tuple[int, int]:
        """The least and the most, before any speed restriction."""
        section, stretch = self.sections[index], self._request.stretch // self._step * self._step
        norm = section.norm(self._request.category, forward=section.from_ == self.visits[index].station.id)
        if norm:
            least = norm.least(starts=starts, stops=stops)
            return least, least + stretch
        likely = stretch if section.length is None else section.length / SPEED_WITHOUT_NORM
        return min(stretch, max(1, round(likely / self._step)) * self._step), stretch

    def _visit(self, station: Station, *, stands: bool, leaves_to: str | None) -> Visit:
        dwell, length = (self._request.dwells or {}).get(station.id), self._request.length
        must_stop, hold = stands or dwell is not None, held_after(station, leaves_to)
        if station.halt or station.tracks is None:
            return Visit(station, dwell, must_stop, hold, (None,), (None,))
        if not station.tracks:
            raise Impossible(_("{station} has no tracks.").format(station=station.name))
        fitting = [t for t in station.tracks if length is None or t.length is None or t.length >= length]
        if must_stop and not fitting:
            raise Impossible(
                _(
                    "It must stop at {station}, where no track is long enough: "
                    "the train is {length:g} m long and the longest track {longest:g} m."
                ).format(station=station.name, length=length, longest=max(map(_length, station.tracks)))
            )
        needs_platform = self.carries_passengers and dwell is not None
        if needs_platform and not (fitting := [track for track in fitting if track.platform]):
            raise Impossible(
                _(
                    "It must stop for passengers at {station}, where no track that it fits has a platform."
                ).format(station=station.name)
            )
        # Long tracks are left for those who must wait, and the first listed for those who pass.
        to_stop = sorted(fitting, key=lambda track: (_length(track), track.platform, -fitting.index(track)))
        if self.carries_passengers and stands:  # No rule asks for it, but people get on and off there.
            to_stop.sort(key=lambda track: not track.platform)
        to_pass = sorted(station.tracks, key=lambda track: track in fitting)
        return Visit(
            station, dwell, must_stop, hold, tuple(t.id for t in to_stop), tuple(t.id for t in to_pass)
        )


def _length(track: Track) -> float:
    return float("inf") if track.length is None else track.length


def _stations(request: Request, timetable: Timetable) -> list[str]:
    network, stations = timetable.network, [request.from_]
    for origin, destination in pairwise([request.from_, *request.via, request.to]):
        leg = network.route([origin, destination])
        if leg is None:
            raise Impossible(
                _("No route leads from {origin} to {destination}.").format(
                    origin=network.station_name(origin), destination=network.station_name(destination)
                )
            )
        stations += leg[1:]
    return stations
