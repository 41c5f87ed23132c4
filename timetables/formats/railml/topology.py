"""Which operating points the file's tracks join, by how many tracks and over what distance."""

import heapq
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from timetables.formats.deriving.hops import Pair, pair
from timetables.formats.railml.elements import LONGEST_METRES, Element

_MOST_TRACKS = 64
_MOST_STEPS = 2000
_UP, _DOWN = 1, -1


class _Mark(NamedTuple):
    """A place along a track."""

    position: float
    ocp: str = ""
    connection: str = ""
    leads_to: str = ""
    # The direction in which a train can leave the track here; 0 for either.
    leaving: int = 0
    is_switch: bool = False


# The track's id, and the index of the mark at its lower end.
_Span = tuple[str, int]
# A track's id, the index of a mark, and the direction onward.
_Step = tuple[str, int, int]


class _Way(NamedTuple):
    metres: float
    spans: tuple[_Span, ...]
    # Of the longest span.
    track: str
    direction: int


@dataclass
class Link:
    """The tracks between two neighbouring points. The first is meant for trains from `origin`."""

    origin: str
    destination: str
    metres: float
    tracks: list[str] = field(default_factory=list)


def _marks_of(track: Element) -> list[_Mark]:
    topology = track.first("trackTopology")
    begin, end = topology.first("trackBegin"), topology.first("trackEnd")
    inner = [
        _Mark(each.number("pos") or 0, each.text("ocpRef"))
        for each in topology.all("crossSections", "crossSection")
        if each.text("ocpRef")
    ]
    for switch in topology.first("connections").children:
        for each in switch.all("connection"):
            leaving = {"outgoing": _UP, "incoming": _DOWN}.get(each.text("orientation"), 0)
            inner.append(
                _Mark(switch.number("pos") or 0, "", each.text("id"), each.text("ref"), leaving, True)
            )

    def at_end(element: Element, leaving: int) -> _Mark:
        connection, ocp = element.first("connection"), element.first("macroscopicNode").text("ocpRef")
        return _Mark(element.number("pos") or 0, ocp, connection.text("id"), connection.text("ref"), leaving)

    first, last = at_end(begin, _DOWN), at_end(end, _UP)
    inner.sort(key=lambda mark: mark.position, reverse=last.position < first.position)
    return [first, *inner, last]


class Topology:
    def __init__(self, tracks: Mapping[str, Element]) -> None:
        self._tracks = tracks
        self.marks = {id: _marks_of(track) for id, track in tracks.items()}
        self._connections = {
            mark.connection: (id, index)
            for id, marks in self.marks.items()
            for index, mark in enumerate(marks)
            if mark.connection
        }

    def links(self) -> dict[Pair, Link]:
        ways: dict[Pair, list[tuple[str, _Way]]] = defaultdict(list)
        starts: dict[str, list[_Step]] = defaultdict(list)
        for id, marks in self.marks.items():
            for index, (one, other) in enumerate(pairwise(marks)):
                if one.ocp and other.ocp:
                    way = _Way(abs(other.position - one.position), (), id, _UP)
                    ways[pair(one.ocp, other.ocp)].append((one.ocp, way))
                elif one.ocp:
                    starts[one.ocp].append((id, index, _UP))
                elif other.ocp:
                    starts[other.ocp].append((id, index + 1, _DOWN))
        for origin, steps in starts.items():
            for destination in self._search(steps, set()):
                # Ways that share no rail are separate tracks.
                used: set[_Span] = set()
                for _track in range(_MOST_TRACKS if origin < destination else 0):
                    if not (found := self._search(steps, used).get(destination)):
                        break
                    ways[origin, destination].append((origin, found))
                    used.update(found.spans)
        return {key: self._link(key, found) for key, found in ways.items() if key[0] != key[1]}

    def _link(self, key: Pair, ways: list[tuple[str, _Way]]) -> Link:
        origin = ways[0][0]

        def against(item: tuple[str, _Way]) -> int:
            start, way = item
            main = {"up": _UP, "down": _DOWN}.get(self._tracks[way.track].text("mainDir"), 0)
            return -main * way.direction * (1 if start == origin else -1)

        ways = sorted(ways, key=against)
        if against(ways[-1]) > 0:  # Trains that run backward take the second track.
            ways.insert(1, ways.pop())
        tracks = [way.track for _start, way in ways[:_MOST_TRACKS]]
        metres = min(LONGEST_METRES, *(way.metres for _start, way in ways))
        return Link(origin, key[1] if origin == key[0] else key[0], metres, tracks)

    def _search(self, starts: list[_Step], closed: set[_Span]) -> dict[str, _Way]:
        """The next points that a train reaches without reversing, over as few switches as it can."""
        found: dict[str, _Way] = {}
        queue: list[tuple[int, _Way, float, _Step]] = sorted((0, _Way(0, (), "", 0), -1, s) for s in starts)
        seen: set[_Step] = set()
        while queue and len(seen) < _MOST_STEPS:
            switches, way, longest, step = heapq.heappop(queue)
            id, index, direction = step
            marks, span = self.marks[id], (id, min(index, index + direction))
            if step in seen or span in closed or not 0 <= index + direction < len(marks):
                continue
            seen.add(step)
            mark = marks[index + direction]
            metres = abs(mark.position - marks[index].position)
            main = (id, direction) if metres > longest else (way.track, way.direction)
            way = _Way(way.metres + metres, (*way.spans, span), *main)
            if mark.ocp:
                found.setdefault(mark.ocp, way)
                continue
            for turns, onward in self._onward(id, index + direction, direction):
                heapq.heappush(queue, (switches + turns, way, max(longest, metres), onward))
        return found

    def _onward(self, id: str, index: int, direction: int) -> Iterator[tuple[int, _Step]]:
        yield 0, (id, index, direction)
        mark = self.marks[id][index]
        if mark.leaving in (0, direction) and mark.leads_to in self._connections:
            other, at = self._connections[mark.leads_to]
            entry = self.marks[other][at]
            for onward in (-entry.leaving,) if entry.leaving else (_UP, _DOWN):
                yield mark.is_switch + entry.is_switch, (other, at, onward)
