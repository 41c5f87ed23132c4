"""The sections that trains run over, and the way over them from each listed point to the next."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from statistics import median

from timetables.formats.deriving.hops import (
    USUAL_SPEED,
    Hop,
    Pair,
    find_stopping_routes,
    pair,
    straight_distance,
    way_between,
)
from timetables.formats.deriving.sections import Layout
from timetables.formats.railml.elements import LONGEST_METRES
from timetables.formats.railml.joining import Run
from timetables.formats.railml.report import Report
from timetables.formats.railml.topology import Link
from timetables.i18n import gettext as _
from timetables.model import Section, Station
from timetables.network import Network

# Between two points of which nothing at all is known.
_USUAL_SECONDS = 120
_TOP_SPEED = 400 / 3.6
# If most trains seem slower than this, the file's metres are kilometres.
_CRAWL = 1 / 3.6


class Ways:
    """Stations are known by the file's own ids."""

    def __init__(
        self,
        runs: Sequence[Run],
        links: Mapping[Pair, Link],
        stations: Mapping[str, Station],
        own: bool,
        report: Report,
    ) -> None:
        hops = _hops(runs, stations)
        given = {key: link.metres for key, link in links.items() if link.metres or own}
        if not own:
            given = _in_metres(_distances(runs), hops, report) | _in_metres(given, hops, report)
        for key, hop in hops.items():
            hop.measured = given.get(key)
        _time_hops(runs, hops)
        self.sections = {
            key: hops.get(key) or Hop(straight_distance(stations[key[0]], stations[key[1]]), given.get(key))
            for key in links
        }
        self._ways: dict[Pair, Sequence[str]] = {}
        unlaid = self._lay_over_tracks({key: hop for key, hop in hops.items() if key not in links}, stations)
        if unlaid:
            self._lay_over_each_other(unlaid, hops, runs)
        for hop in self.sections.values():
            hop.seconds = hop.seconds or _usual_seconds(hop)

    def way(self, origin: str, destination: str) -> Sequence[str]:
        return way_between(origin, destination, self._ways)

    def _lay_over_tracks(self, hops: Mapping[Pair, Hop], stations: Mapping[str, Station]) -> dict[Pair, Hop]:
        """Returns the hops for which the file's tracks have no likely way."""
        network = Network(stations, {str(k): Section(str(k), *k, h.length) for k, h in self.sections.items()})
        unlaid = {}
        for key, hop in hops.items():
            way = network.route(key) if all(map(network.sections_at, key)) else None
            metres = sum(self.sections[pair(*step)].metres for step in pairwise(way or ()))
            if way and metres <= min(_TOP_SPEED * (hop.seconds + 60), 1.5 * (hop.measured or metres)):
                self._ways[key] = way
            else:
                unlaid[key] = hop
        return unlaid

    def _lay_over_each_other(
        self, unlaid: Mapping[Pair, Hop], hops: Mapping[Pair, Hop], runs: Sequence[Run]
    ) -> None:
        find_stopping_routes(hops, {tuple(point.ocp for point in run.points) for run in runs})
        layout = Layout(hops)
        served = {point.ocp for run in runs for point in run.points if point.stops is not False}
        detailed = {
            pair(one.ocp, other.ocp)
            for run in runs
            if any(point.stops is False for point in run.points)
            for one, other in pairwise(run.points)
        }
        for key in unlaid:
            way = layout.way(*key)
            # A train that lists its passes and misses a mere timing point runs on other tracks there.
            if key in detailed and served.isdisjoint(way[1:-1]):
                way = key
            whole = [way[0], *(ocp for step in pairwise(way) for ocp in self.way(*step)[1:])]
            self._ways[key] = whole if len(way) > 2 else key
            for step in pairwise(self._ways[key]):
                if pair(*step) not in self.sections:
                    self.sections[pair(*step)] = hops[pair(*step)]


def _hops(runs: Iterable[Run], stations: Mapping[str, Station]) -> dict[Pair, Hop]:
    keys = dict.fromkeys(pair(one.ocp, other.ocp) for run in runs for one, other in pairwise(run.points))
    hops = {key: Hop(straight_distance(stations[key[0]], stations[key[1]])) for key in keys}
    _time_hops(runs, hops)
    return hops


def _usual_seconds(hop: Hop) -> float:
    return _USUAL_SECONDS if hop.length is None else hop.metres / USUAL_SPEED


def _time_hops(runs: Iterable[Run], hops: Mapping[Pair, Hop]) -> None:
    """Each takes its median running time. Across points with no time, that is shared out by what is known."""
    exact: dict[Pair, list[float]] = defaultdict(list)
    shared: dict[Pair, list[float]] = defaultdict(list)
    for run in runs:
        left, waiting = run.points[0].latest, []
        for one, other in pairwise(run.points):
            waiting.append(pair(one.ocp, other.ocp))
            if (reached := other.earliest) is None:
                continue
            if left is not None:
                seconds = reached - left
                if other.arrival is None and (other.dwell or 0) < seconds:
                    seconds -= other.dwell or 0
                weights = [hops[key].metres for key in waiting]
                pace = max(0, seconds) / sum(weights)
                for key, weight in zip(waiting, weights, strict=True):
                    (shared if len(waiting) > 1 else exact)[key].append(weight * pace)
            left, waiting = other.latest, []
    for key, hop in hops.items():
        hop.seconds = median(exact[key] or shared[key] or [_usual_seconds(hop)])


def _distances(runs: Iterable[Run]) -> dict[Pair, float]:
    found: dict[Pair, list[float]] = defaultdict(list)
    for run in runs:
        for one, other in pairwise(run.points):
            if one.distance:
                found[pair(one.ocp, other.ocp)].append(one.distance)
    return {key: median(distances) for key, distances in found.items()}


def _in_metres(distances: dict[Pair, float], hops: Mapping[Pair, Hop], report: Report) -> dict[Pair, float]:
    speeds = [
        metres / hops[key].seconds for key, metres in distances.items() if key in hops and hops[key].seconds
    ]
    if not speeds or median(speeds) >= _CRAWL:
        return distances
    report.say(
        "assumed", _("Distances are read as kilometres: in metres they would not fit the running times.")
    )
    return {key: min(LONGEST_METRES, 1000 * kilometres) for key, kilometres in distances.items()}
