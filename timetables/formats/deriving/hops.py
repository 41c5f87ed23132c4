"""A hop is a pair of stations at which some train calls one after the other."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from timetables.model import Station

Pair = tuple[str, str]

USUAL_SPEED = 60 / 3.6
_LEAST_METRES = 10.0
_EARTH_RADIUS = 6_371_000


def pair(one: str, other: str) -> Pair:
    return (one, other) if one < other else (other, one)


def straight_distance(one: Station, other: Station) -> float | None:
    if one.latitude is None or one.longitude is None or other.latitude is None or other.longitude is None:
        return None
    north, other_north = math.radians(one.latitude), math.radians(other.latitude)
    east = math.radians(other.longitude - one.longitude)
    haversine = (
        math.sin((other_north - north) / 2) ** 2
        + math.cos(north) * math.cos(other_north) * math.sin(east / 2) ** 2
    )
    return 2 * _EARTH_RADIUS * math.asin(min(1, math.sqrt(haversine)))


@dataclass(slots=True)
class Hop:
    straight: float | None
    # Metres along the track, where the file gives them.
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
        return max(_LEAST_METRES, self.seconds * USUAL_SPEED if self.length is None else self.length)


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


def way_between(origin: str, destination: str, ways: Mapping[Pair, Sequence[str]]) -> Sequence[str]:
    """Both ends of a hop and every station between them. `ways` has the hops that skip some."""
    key = pair(origin, destination)
    way = ways.get(key, key)
    return way if way[0] == origin else way[::-1]
