"""The requests of each district, and the two opposite streams of them that set its pattern."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solvers.limiting.period import Pair, pairs_of
from solvers.paths.board import Board
from solvers.paths.districts import districts_of
from solvers.paths.route import Route
from timetables.model import Request


class Stream(NamedTuple):
    """Requests of one priority that call at the same stations, and the route that most of them have."""

    route: Route
    requests: list[Request]


class Flow(NamedTuple):
    down: Stream
    up: Stream

    @property
    def requests(self) -> list[Request]:
        return self.down.requests + self.up.requests

    def served_by(self, count: int, extra: int) -> int:
        """How many of the requests could have a slot among `count` pairs and `extra` down trains."""
        return min(len(self.down.requests), count + extra) + min(len(self.up.requests), count)

    def pairs(self) -> list[Pair]:
        return pairs_of(self.down.route, self.up.route)


def waiting_districts(board: Board) -> Iterator[list[Request]]:
    waiting = [r for r in board.requests if r.id not in board.paths and board.is_possible(r)]
    for positions in districts_of([board.finder.route(request) for request in waiting]):
        yield [waiting[position] for position in positions]


def main_flow(board: Board, requests: Sequence[Request]) -> Flow | None:
    """The busiest two-way traffic, down being the busier way. A request with pins is no part of it."""
    streams = defaultdict(list)
    for request in requests:
        route = board.finder.route(request)
        if not request.pins and not route.comes_back:
            streams[board.priority(request), tuple(visit.station.id for visit in route.visits)].append(
                request
            )
    both_ways = [
        (down, up) for (rank, way), down in streams.items() if (up := streams.get((rank, way[::-1])))
    ]
    if not both_ways:
        return None
    down, up = max(both_ways, key=lambda ways: (len(ways[0]) + len(ways[1]), len(ways[0])))
    return Flow(_stream(board, down), _stream(board, up))


def _stream(board: Board, requests: list[Request]) -> Stream:
    return Stream(Counter(map(board.finder.route, requests)).most_common(1)[0][0], requests)
