"""What a request asks of each station and section on its way, whatever else runs there."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from solvers.paths.rules import Way
from solvers.paths.uses import Leg, PlaceKey, held_after, leg_of, stretch_key
from solvers.requests import carries_passengers, pinned_times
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
        self._request, self._timetable, self._step = request, timetable, step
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

    def stretch(self, index: int) -> PlaceKey:
        return stretch_key(self._timetable.network.stretches[self.sections[index].id])

    def leg(self, index: int, track: int | None = None) -> Leg:
        """None is the usual track."""
        here, there = (visit.station.id for visit in self.visits[index : index + 2])
        leg = leg_of(self._timetable, here, there, track)
        return leg if track is None else leg_of(self._timetable, here, there, leg.through_track)

    def way(self, index: int, track: int | None = None) -> Way:
        visits, first, last = self.visits, index, index + 1
        while first > 0 and visits[first].station.halt:
            first -= 1
        while last < len(visits) - 1 and visits[last].station.halt:
            last += 1
        legs = [self.leg(run, track) for run in range(first, last)]
        interval = visits[last].station.interval("crossing_interval", visits[last - 1].station.id)
        return Way(frozenset((leg.through_track, leg.along) for leg in legs), interval, legs[-1].headway)

    def pinned(self, request: Request) -> dict[int, int]:
        """The request's pinned times: at 2i for the arrival at station i, and at 2i + 1 for the departure."""
        return pinned_times(request, [visit.station.id for visit in self.visits])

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


def stations_near(requests: Iterable[Request], timetable: Timetable) -> set[str]:
    """Those of every stretch on the requests' routes. What runs elsewhere cannot be in their way."""
    network = timetable.network
    return {
        station
        for waypoints in {(request.from_, *request.via, request.to) for request in requests}
        for pair in pairwise(network.route(waypoints) or ())
        for station in network.stretches[network.between[pair].id].stations
    }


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
