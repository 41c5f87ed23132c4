"""Tells the hops that are sections from those that only skip the stations of other trains."""

import heapq
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise

from timetables.formats.deriving.hops import Hop, Pair, pair, way_between

# How much longer than the straight line a way over known sections may be and still be the same track:
# on its shape alone; if it winds through many stations; if a stopping train serves both ends;
# if the running time bears it out.
_DETOUR = 1.35
_DETOUR_OF_LONG_WAY = 1.5
_DETOUR_OF_STOPPING_TRAIN = 1.9
_DETOUR_AT_SAME_PACE = 3.0
_LONG_WAY_SECTIONS = 5
# A hop's running time as a share of the stopping trains' over that way: one that proves it is the same
# track, one that makes it likely, and the least that an express needs.
_SAME_PACE = 0.8
_LIKELY_PACE = 0.7
_EXPRESS_PACE = 0.45
# Beyond this, a train that outruns an express's pace must have a line of its own.
_ORDINARY_SPEED = 140 / 3.6
_MEASURING_ERROR = 0.08
_MOST_STATIONS_SEARCHED = 5000


class Layout:
    """The sections of a network, and the way over them that each hop takes."""

    def __init__(self, hops: Mapping[Pair, Hop]) -> None:
        self._hops = hops
        self._neighbours: dict[str, dict[str, float]] = defaultdict(dict)
        self._ways: dict[Pair, Sequence[str]] = {}
        self.sections: dict[Pair, Hop] = {}
        # Short hops first, so that the sections under an express are known when its turn comes.
        for key in sorted(hops, key=lambda key: (self._turn(hops[key]), hops[key].metres, key)):
            way = self._shortest(*key, self._longest_way(hops[key]))
            if way and self._same_track(hops[key], way):
                self._ways[key] = way
            else:
                self._add(key, hops[key])

    def way(self, origin: str, destination: str) -> Sequence[str]:
        return way_between(origin, destination, self._ways)

    def _add(self, key: Pair, hop: Hop) -> None:
        self.sections[key] = hop
        self._neighbours[key[0]][key[1]] = self._neighbours[key[1]][key[0]] = hop.metres

    def _steps(self, hop: Hop) -> list[Hop]:
        return [self._hops[pair(*step)] for step in pairwise(hop.stopping_route)]

    def _turn(self, hop: Hop) -> float:
        """Round a horseshoe curve a hop is shorter than those it skips, but takes longer than each."""
        steps = self._steps(hop)
        if steps and all(step.seconds < hop.seconds for step in steps):
            return max(hop.metres, *(step.metres + 1 for step in steps))
        return hop.metres

    def _longest_way(self, hop: Hop) -> float:
        return max(_DETOUR_AT_SAME_PACE * hop.metres, 1.2 * sum(step.metres for step in self._steps(hop)))

    def _same_track(self, hop: Hop, way: Sequence[str]) -> bool:
        sections = [self.sections[pair(*step)] for step in pairwise(way)]
        metres = sum(section.metres for section in sections)
        if hop.measured is not None and all(section.measured is not None for section in sections):
            return abs(metres - hop.measured) <= _MEASURING_ERROR * hop.measured + 300
        pace = hop.seconds / max(1, sum(section.seconds for section in sections))
        if hop.length is None or any(section.length is None for section in sections):
            return pace >= (_EXPRESS_PACE if hop.stopping_route else _LIKELY_PACE)
        # Published times are rounded, which matters on a short hop.
        if pace < _EXPRESS_PACE and metres > _ORDINARY_SPEED * (hop.seconds + 60):
            return False
        detour = metres / hop.metres
        if hop.stopping_route:
            return detour <= _DETOUR_OF_STOPPING_TRAIN or pace >= _LIKELY_PACE
        limit = _DETOUR_OF_LONG_WAY if len(sections) >= _LONG_WAY_SECTIONS else _DETOUR
        return detour <= limit or pace >= _SAME_PACE

    def _shortest(self, origin: str, destination: str, longest: float) -> list[str] | None:
        came_from: dict[str, str] = {}
        queue = [(0.0, origin, origin)]
        while queue and destination not in came_from and len(came_from) < _MOST_STATIONS_SEARCHED:
            distance, station, previous = heapq.heappop(queue)
            if station not in came_from:
                came_from[station] = previous
                for neighbour, metres in self._neighbours[station].items():
                    if neighbour not in came_from and distance + metres <= longest:
                        heapq.heappush(queue, (distance + metres, neighbour, station))
        if destination not in came_from:
            return None
        way = [destination]
        while way[-1] != origin:
            way.append(came_from[way[-1]])
        return way[::-1]
