"""Lays a flow on its limiting section alone, and then takes in one more section on each side at a time."""

from collections.abc import Iterator
from itertools import zip_longest

import msgspec

from solvers.limiting.flows import Flow
from solvers.limiting.period import limiting
from solvers.paths.board import Board
from solvers.paths.course import LONGEST_DELAY
from solvers.paths.finder import Path
from timetables.model import Request
from timetables.times import DAY, Time

# The stations between which trains are laid so far, counted along the down route.
Span = tuple[int, int]
_MOST_PUSHED = 4
# A path that would lose more than this in one step has met a dead end.
_MOST_PERIODS_LOST = 2
# What a train may lose on the part of its way that is not laid yet, as a share of its running time.
_LIKELY_DELAY = 0.3


class Widening:
    def __init__(self, board: Board, flow: Flow) -> None:
        self._board, self._flow = board, flow
        # Paths that are not whole yet must never be taken for a result.
        self._draft = Board(flow.requests, board.finder)
        self._limiting = limiting(flow.pairs())
        self._requests = {request.id: request for request in flow.requests}
        self._stations = [visit.station.id for visit in flow.down.route.visits]

    def lay(self) -> None:
        """Leaves whole paths on the board, for the requests that met no dead end."""
        order = self._in_turns()
        try:
            for span in self._spans():
                for request in order:
                    self._extend(request, span)
                order = [request for request in order if request.id in self._draft.paths]
            whole = list(self._draft.paths.values())
        finally:
            self._draft.change_to({})
        for path in whole:
            self._board.put(path)

    def _in_turns(self) -> list[Request]:
        ways = (sorted(stream.requests, key=lambda r: (r.earliest, r.latest)) for stream in self._flow)
        return [request for pair in zip_longest(*ways) for request in pair if request]

    def _spans(self) -> Iterator[Span]:
        """Each ends at stations where every train of the flow can stand."""
        routes, run = set(map(self._board.finder.route, self._flow.requests)), self._limiting.down
        barred = {v.station.id for r in routes for v in r.visits if v.station.halt or not v.stop_tracks}
        last = len(self._stations) - 1
        ends = [index for index, id in enumerate(self._stations) if index in (0, last) or id not in barred]
        before = [index for index in reversed(ends) if index <= run.first]
        for first, final in zip_longest(before, [index for index in ends if index >= run.last]):
            yield first or 0, final or last

    def _extend(self, request: Request, span: Span) -> None:
        """At a dead end it pushes ever more neighbours, and rolls back if one of them then finds no path."""
        draft = self._draft
        old = draft.lift(request.id) if request.id in draft.paths else None
        if self._lay(request, span, old) or not old:
            return
        before, neighbours = dict(draft.paths), self._neighbours(old)
        for count in range(1, _MOST_PUSHED + 1):
            pushed = [draft.lift(id) for id in neighbours[:count]]
            if all(self._lay(self._requests[path.train.id], span, path) for path in (old, *pushed)):
                return
            draft.change_to(before)

    def _lay(self, request: Request, span: Span, old: Path | None) -> Path | None:
        """Within a period of its old time if it can, which keeps the pattern; else anywhere in its window."""
        part = self._part(request, span)
        if not old:
            return self._draft.lay(part)
        start, step = old.train.calls[0], self._board.occupancy.step
        leaves = start.departs - self._time_to(request, start.station) + self._time_to(request, part.from_)
        leeway = self._limiting.period // step * step
        since, until = max(part.earliest, leaves - leeway), min(part.latest, leaves + leeway)
        near = msgspec.structs.replace(part, earliest=Time(since), latest=Time(until))
        most_delay = min(old.delay + _MOST_PERIODS_LOST * leeway, LONGEST_DELAY - 1)
        path = self._draft.lay(near, most_delay) if since <= until else None
        return path or (self._draft.lay(part, most_delay) if near != part else None)

    def _part(self, request: Request, span: Span) -> Request:
        if span == (0, len(self._stations) - 1):
            return request
        stations = self._stations[span[0] : span[1] + 1]
        origin, *via, destination = stations if request.from_ == self._stations[0] else stations[::-1]
        time = self._time_to(request, origin)
        return msgspec.structs.replace(
            request,
            from_=origin,
            via=tuple(via),
            to=destination,
            earliest=Time(request.earliest + time),
            latest=Time(request.latest + time + round(time * _LIKELY_DELAY)),
        )

    def _time_to(self, request: Request, station: str) -> int:
        """From its origin until it leaves that station, on an empty line."""
        route, time = self._board.finder.route(request), 0
        for index, visit in enumerate(route.visits):
            if visit.station.id == station:
                break
            onward = route.visits[index + 1]
            time += route.running_time(index, starts=visit.must_stop, stops=onward.must_stop)[0]
            time += onward.dwell or 0
        return time

    def _neighbours(self, path: Path) -> list[str]:
        """The other paths, by how near they are to this one where it starts or ends."""
        ends = {call.station: call.departs for call in (path.train.calls[0], path.train.calls[-1])}

        def distance(id: str) -> int:
            calls = self._draft.paths[id].train.calls
            gaps = (call.departs - ends[call.station] for call in calls if call.station in ends)
            return min(abs((gap + DAY // 2) % DAY - DAY // 2) for gap in gaps)

        return sorted(self._draft.paths, key=distance)
