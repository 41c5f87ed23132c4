"""The sections that trains imply, and their way past the stations that they do not mention."""

import heapq
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from timetables.formats.deriving.hops import Hop, Pair, pair
from timetables.formats.deriving.lines import make_lines
from timetables.formats.tables.draft import Draft
from timetables.formats.tables.report import Spot
from timetables.formats.tables.runs import Run

# A way with stations between stands for a train's leap if it takes no more than so many times as long.
_SEEN_DETOUR = 4
_UNSEEN_DETOUR = 1.5
_USUAL_SECONDS = 300


class Router:
    def __init__(self, runs: Sequence[Run], draft: Draft) -> None:
        self._draft = draft
        # The shortest running time between stations that follow each other in some train.
        self._seconds: dict[Pair, float] = {}
        self._spots: dict[Pair, Spot] = {}
        self._first_way: dict[Pair, Pair] = {}
        self._ways: dict[Pair, list[tuple[str, float]]] = {}
        for run in runs:
            for one, other in pairwise(run.stops):
                key = pair(one.station, other.station)
                if key not in self._spots:
                    self._spots[key], self._first_way[key] = other.spot, (one.station, other.station)
                if one.times and other.times:
                    seconds = max(1, other.times[0] - one.times[1])
                    self._seconds[key] = min(seconds, self._seconds.get(key, seconds))
        self._inferred: set[Pair] = set()
        joined = {station for key in draft.between for station in key}
        loose = [
            key
            for key in self._spots
            if key[0] != key[1] and not (joined.issuperset(key) and draft.route(*key))
        ]
        if loose:
            self._infer(loose, {tuple(stop.station for stop in run.stops) for run in runs})

    def _time(self, one: str, other: str) -> float:
        return self._seconds.get(pair(one, other), _USUAL_SECONDS)

    def _infer(self, loose: list[Pair], routes: set[tuple[str, ...]]) -> None:
        """Short steps first; a longer one is a section only if those before it give no way."""
        leaps = self._leaps(loose, routes)
        beside: dict[str, list[str]] = defaultdict(list)
        for one, other in self._draft.between:
            beside[one].append(other)
            beside[other].append(one)
        for key in sorted(loose, key=lambda key: (key in leaps, self._time(*key), key)):
            limit = float("inf") if key in leaps else _UNSEEN_DETOUR * self._time(*key)
            if not self._reaches(key, beside, limit):
                beside[key[0]].append(key[1])
                beside[key[1]].append(key[0])
                self._inferred.add(key)
        # Forward is the way of the first train over it.
        for key, spot in self._spots.items():
            if key in self._inferred:
                self._draft.join(*self._first_way[key], {"assumed": True}, spot)
                self._draft.report.count("new_sections", self._draft.section_name(*self._first_way[key]))

    def _leaps(self, loose: list[Pair], routes: set[tuple[str, ...]]) -> set[Pair]:
        """The steps over which another train calls somewhere in between."""
        partners = defaultdict(list)
        for one, other in loose:
            partners[one].append(other)
            partners[other].append(one)
        leaps = set()
        for route in routes:
            steps = {pair(*step) for step in pairwise(route)}
            seen: dict[str, float] = {}
            clock = 0.0
            for previous, station in zip((route[0], *route), route, strict=False):
                clock += self._time(previous, station)
                for other in partners.get(station, ()):
                    key = pair(station, other)
                    if (
                        other in seen
                        and key not in steps
                        and clock - seen[other] <= _SEEN_DETOUR * self._time(*key) + 600
                    ):
                        leaps.add(key)
                seen[station] = clock
        return leaps

    def _reaches(self, key: Pair, beside: dict[str, list[str]], limit: float) -> bool:
        queue, done = [(0.0, key[0])], set()
        while queue:
            seconds, station = heapq.heappop(queue)
            if seconds > limit or station == key[1]:
                return seconds <= limit
            if station not in done:
                done.add(station)
                for other in beside[station]:
                    heapq.heappush(queue, (seconds + self._time(station, other), other))
        return False

    def way(self, one: str, other: str) -> list[tuple[str, float]]:
        """Each station after the first, with the metres to it from the one before, or a guess at them."""
        if (one, other) not in self._ways:
            route = self._draft.route(one, other) or [one, other]
            self._ways[one, other] = [(step[1], self._metres(*step)) for step in pairwise(route)]
        return self._ways[one, other]

    def _metres(self, one: str, other: str) -> float:
        section = self._draft.section(one, other)
        return Hop(None, section.length if section else None, self._time(one, other)).metres

    def add_lines(self) -> None:
        """Inferred sections get graph sheets that follow the trains."""
        if not self._inferred:
            return
        draft = self._draft
        hops = {key: Hop(None, self._metres(*key)) for key in draft.between}
        for line in make_lines(list(draft.lists["trains"].values()), hops, draft.lists["stations"]):
            if new := [key for step in pairwise(line.stations) if (key := pair(*step)) in self._inferred]:
                fields = {"name": line.name, "stations": line.stations}
                draft.put("lines", draft.new_id("lines", line.id), fields, self._spots[new[0]])
