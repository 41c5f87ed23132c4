"""Cuts the network into graph sheets that follow the flows of trains."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from timetables.formats.deriving.hops import Hop, Pair, pair, straight_distance
from timetables.formats.ids import Ids
from timetables.i18n import gettext as _
from timetables.model import Line, Station, Train

# A line runs on through a junction if this share of the trains on its quieter side does.
_THROUGH_SHARE = 0.2
# A branch is drawn on along the trunk to where its trains end, if that is no farther than this or itself.
_SHORT_EXTENSION = 4


class _Flows:
    """How many trains use each section, and each way through a station."""

    def __init__(self, trains: Sequence[Train]) -> None:
        self.routes = Counter(tuple(call.station for call in train.calls) for train in trains)
        self.on_section: Counter[Pair] = Counter()
        self.through: dict[str, Counter[Pair]] = defaultdict(Counter)
        self.neighbours: dict[str, set[str]] = defaultdict(set)
        # (station, next station) -> each route that takes this step either way, read in this direction.
        self.steps: dict[Pair, list[tuple[tuple[str, ...], int, int]]] = defaultdict(list)
        for route, count in self.routes.items():
            backwards = route[::-1]
            for index, (one, other) in enumerate(pairwise(route)):
                self.on_section[pair(one, other)] += count
                self.neighbours[one].add(other)
                self.neighbours[other].add(one)
                self.steps[one, other].append((route, index + 1, count))
                self.steps[other, one].append((backwards, len(route) - 1 - index, count))
                if index and route[index - 1] != other:
                    self.through[one][pair(route[index - 1], other)] += count


def make_lines(
    trains: Sequence[Train], sections: Mapping[Pair, Hop], stations: Mapping[str, Station]
) -> list[Line]:
    """Every section is on a line. Those that carry the most train-kilometres come first."""
    flows = _Flows(trains)

    def traffic(line: Sequence[str]) -> float:
        return sum(flows.on_section[pair(*step)] * sections[pair(*step)].metres for step in pairwise(line))

    odd_trains: Counter[Pair] = Counter()
    for train in trains:
        if digits := re.fullmatch(r"[^:]*?([0-9])[^0-9:]*", train.number):
            for call, following in pairwise(train.calls):
                odd_trains[call.station, following.station] += 1 if int(digits[1]) % 2 else -1

    ids, lines, names = Ids(), [], Counter[str]()
    drawn: set[Pair] = set()
    for corridor in sorted(_corridors(flows, stations), key=traffic, reverse=True):
        if drawn.issuperset(pair(*step) for step in pairwise(corridor)):
            continue
        line, reach = corridor, max(_SHORT_EXTENSION, len(corridor) - 1)
        for _end in range(2):
            line = (line + _extension(line, reach, flows))[::-1]
        drawn.update(pair(*step) for step in pairwise(line))
        downwards = sum(odd_trains[one, other] - odd_trains[other, one] for one, other in pairwise(line))
        # Where the numbers do not say, the busier end goes on top.
        busier = flows.on_section[pair(*line[:2])] - flows.on_section[pair(*line[-2:])]
        if (downwards or busier) < 0:
            line.reverse()
        first, last = stations[line[0]].name, stations[line[-1]].name
        name = f"{first} – {last}"
        names[ends := min(name, f"{last} – {first}")] += 1
        if names[ends] > 1 and len(line) > 2:
            middle = corridor[len(corridor) // 2] if len(corridor) > 2 else line[len(line) // 2]
            name = _("{line} via {station}").format(line=name, station=stations[middle].name)
        lines.append(Line(ids.new("~".join(pair(line[0], line[-1]))), name, tuple(line)))
    return lines


def _corridors(flows: _Flows, stations: Mapping[str, Station]) -> Iterator[list[str]]:
    """Chains that share no section and visit no station twice."""
    onward = _continuations(flows, stations)
    left = set(flows.on_section)
    for start in sorted(left, key=lambda key: (-flows.on_section[key], key)):
        if start not in left:
            continue
        left.remove(start)
        chain, visited = list(start), set(start)
        for _end in range(2):
            while (station := onward.get((chain[-2], chain[-1]))) and station not in visited:
                if (key := pair(chain[-1], station)) not in left:
                    break
                left.remove(key)
                chain.append(station)
                visited.add(station)
            chain.reverse()
        yield chain


def _continuations(flows: _Flows, stations: Mapping[str, Station]) -> dict[Pair, str]:
    """(previous station, station) -> the next one. At a junction the strongest flow is joined first."""
    onward: dict[Pair, str] = {}
    for station, neighbours in flows.neighbours.items():
        if len(neighbours) == 2 and _lies_between(stations[station], *(stations[n] for n in neighbours)):
            ways = [pair(*neighbours)]
        else:
            ways = [
                way
                for way, count in sorted(flows.through[station].items(), key=lambda flow: (-flow[1], flow[0]))
                if count >= _THROUGH_SHARE * min(flows.on_section[pair(station, side)] for side in way)
            ]
        for one, other in ways:
            if (one, station) not in onward and (other, station) not in onward:
                onward[one, station], onward[other, station] = other, one
    return onward


def _lies_between(station: Station, one: Station, other: Station) -> bool:
    """False at a terminus that two lines leave side by side."""
    sides = (straight_distance(station, one) or 0, straight_distance(station, other) or 0)
    across = straight_distance(one, other)
    return across is None or across >= max(sides)


def _extension(line: Sequence[str], reach: int, flows: _Flows) -> list[str]:
    """The stations beyond the line's end up to where most of its trains end; none if that is out of reach."""
    followed = flows.steps[line[-2], line[-1]]
    extension: list[str] = []
    visited = set(line)
    while len(extension) <= reach:
        ahead = len(extension) + 1
        going: Counter[str | None] = Counter()
        for route, index, count in followed:
            going[route[index + ahead] if index + ahead < len(route) else None] += count
        station = going.most_common(1)[0][0]
        if station is None or station in visited:
            return extension
        followed = [step for step in followed if step[0][step[1] + ahead : step[1] + ahead + 1] == (station,)]
        extension.append(station)
        visited.add(station)
    return []
