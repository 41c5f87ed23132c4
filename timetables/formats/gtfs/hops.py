"""What a feed says about each pair of stations at which some train calls one after the other."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from statistics import median

from timetables.formats.gtfs.stops import straight_distance
from timetables.formats.gtfs.trips import Trip
from timetables.model import Station

Pair = tuple[str, str]

# Metres in a metre, a kilometre, a mile and a foot: GTFS leaves the unit of shape_dist_traveled open.
_UNITS = (1.0, 1000.0, 1609.344, 0.3048)
_USUAL_WINDING = 1.15
_USUAL_SPEED = 60 / 3.6
_LEAST_METRES = 10.0


def pair(one: str, other: str) -> Pair:
    return (one, other) if one < other else (other, one)


@dataclass(slots=True)
class Hop:
    straight: float | None
    # Metres along the track, where the feed gives them.
    measured: float | None = None
    # The median running time, which one mistyped time does not move.
    seconds: float = 0
    # The shortest way on which a train calls at both ends and at stations in between.
    stopping_route: tuple[str, ...] = ()

    @property
    def length(self) -> float | None:
        return self.straight if self.measured is None else self.measured

    @property
    def metres(self) -> float:
        """The length, or a guess at it from the running time."""
        return max(_LEAST_METRES, self.seconds * _USUAL_SPEED if self.length is None else self.length)


def find_hops(trips: Sequence[Trip], stations: Mapping[str, Station]) -> dict[Pair, Hop]:
    hops: dict[Pair, Hop] = {}
    distances: dict[Pair, list[float]] = defaultdict(list)
    running_times: dict[Pair, list[float]] = defaultdict(list)
    for trip in trips:
        for stop, following in pairwise(trip.stops):
            key = pair(stop.station, following.station)
            if key not in hops:
                hops[key] = Hop(straight_distance(stations[key[0]], stations[key[1]]))
            if stop.distance is not None and following.distance is not None:
                distances[key].append(following.distance - stop.distance)
        for key, seconds in _running_times(trip, hops):
            running_times[key].append(seconds)
    for key, hop in hops.items():
        hop.seconds = median(running_times[key])
    _measure(hops, {key: usual for key, found in distances.items() if (usual := median(found)) > 0})
    find_stopping_routes(hops, {tuple(stop.station for stop in trip.stops) for trip in trips})
    return hops


def _running_times(trip: Trip, hops: Mapping[Pair, Hop]) -> Iterator[tuple[Pair, float]]:
    """Across stops with no time, the running time is shared out by distance."""
    left = trip.stops[0].departure or 0
    waiting: list[Pair] = []
    for stop, following in pairwise(trip.stops):
        waiting.append(pair(stop.station, following.station))
        if following.arrival is not None and following.departure is not None:
            weights = [hops[key].straight or 1 for key in waiting]
            pace = (following.arrival - left) / sum(weights)
            yield from ((key, weight * pace) for key, weight in zip(waiting, weights, strict=True))
            left, waiting = following.departure, []


def _measure(hops: Mapping[Pair, Hop], distances: Mapping[Pair, float]) -> None:
    """Takes the unit in which the feed's distances best fit the coordinates, or else the running times."""
    units: Sequence[float] = _UNITS
    scales = [_USUAL_WINDING * line / d for key, d in distances.items() if (line := hops[key].straight)]
    if not scales:
        units = _UNITS[:2]  # Speeds vary too much to tell a mile from a kilometre.
        scales = [hops[key].seconds * _USUAL_SPEED / d for key, d in distances.items() if hops[key].seconds]
    if not scales or not 0 < (scale := median(scales)) < math.inf:
        return
    unit = min(units, key=lambda unit: abs(math.log(unit) - math.log(scale)))
    for key, distance in distances.items():
        metres, line = distance * unit, hops[key].straight
        if metres < 20_000_000 and (line is None or 0.9 * line - 300 <= metres <= 4 * line + 1000):
            hops[key].measured = metres


def find_stopping_routes(hops: Mapping[Pair, Hop], patterns: set[tuple[str, ...]]) -> None:
    neighbours: dict[str, set[str]] = defaultdict(set)
    for one, other in hops:
        neighbours[one].add(other)
        neighbours[other].add(one)
    shortest: dict[Pair, tuple[float, tuple[str, ...], int, int]] = {}
    for pattern in sorted(patterns):
        own = [pair(*step) for step in pairwise(pattern)]
        along = [0.0, *accumulate(hops[key].metres for key in own)]
        # A train round a ring calls at both ends of each of its own hops, which proves nothing.
        excluded = set(own)
        seen: dict[str, int] = {}
        for end, station in enumerate(pattern):
            for other in seen.keys() & neighbours[station]:
                key, metres = pair(station, other), along[end] - along[seen[other]]
                if key not in excluded and (key not in shortest or metres < shortest[key][0]):
                    shortest[key] = (metres, pattern, seen[other], end)
            seen[station] = end
    for key, (_metres, pattern, start, end) in shortest.items():
        hops[key].stopping_route = pattern[start : end + 1]
