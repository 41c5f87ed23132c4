"""What a feed says about each pair of stations at which some train calls one after the other."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from statistics import median

from timetables.formats.deriving.hops import (
    USUAL_SPEED,
    Hop,
    Pair,
    find_stopping_routes,
    pair,
    straight_distance,
)
from timetables.formats.gtfs.trips import Trip
from timetables.model import Station

# Metres in a metre, a kilometre, a mile and a foot: GTFS leaves the unit of shape_dist_traveled open.
_UNITS = (1.0, 1000.0, 1609.344, 0.3048)
_USUAL_WINDING = 1.15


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
        scales = [hops[key].seconds * USUAL_SPEED / d for key, d in distances.items() if hops[key].seconds]
    if not scales or not 0 < (scale := median(scales)) < math.inf:
        return
    unit = min(units, key=lambda unit: abs(math.log(unit) - math.log(scale)))
    for key, distance in distances.items():
        metres, line = distance * unit, hops[key].straight
        if metres < 20_000_000 and (line is None or 0.9 * line - 300 <= metres <= 4 * line + 1000):
            hops[key].measured = metres
