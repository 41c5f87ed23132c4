"""What each request could do if no other were laid: all its ways, and the least time that they take."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import pairwise

from solvers.paths.board import Board
from solvers.paths.course import LONGEST_DELAY, Course
from solvers.paths.gaps import NEVER
from solvers.paths.route import Route
from solvers.paths.search import Stuck, quickest
from timetables.model import Request
from timetables.network import Network

_SAME_LENGTH = 1e-6


@dataclass(frozen=True, eq=False)
class Candidate:
    request: Request
    route: Route
    course: Course
    window: tuple[int, int]
    # Its least travel time among the fixed trains and possessions.
    alone: int


Group = tuple[Candidate, ...]


class TooLarge(Exception):
    """There are too many candidates, or too long ones, for one model."""


def candidates(board: Board, pulse: Callable[[int], None]) -> Iterator[Candidate]:
    """The requests that have a path on the board, which must be empty."""
    step = board.occupancy.step
    for request in filter(board.is_possible, board.requests):
        pulse(0)
        route = board.finder.route(request)
        course = Course(request, route, board.occupancy, liberal=True)
        window = int(request.earliest), request.latest // step * step
        if course.start.rest < NEVER:
            longest = route.least + LONGEST_DELAY
            timing = quickest(course, window, longest, step, lambda lane, _stage: lane.gaps(), pulse)
            if not isinstance(timing, Stuck):
                yield Candidate(request, route, course, window, timing.times[-1] - timing.times[0])


def knows_every_way(board: Board) -> bool:
    """Not so where a running time is a guess, or another route is as short. Then nothing can be proven."""
    network = board.occupancy.timetable.network
    routes = {board.finder.route(request): request for request in filter(board.is_possible, board.requests)}
    return all(
        section.norm(request.category, forward=section.from_ == visit.station.id)
        for route, request in routes.items()
        for section, visit in zip(route.sections, route.visits, strict=False)
    ) and not any(
        _has_two_shortest_routes(network, *ends)
        for ends in {pair for r in routes.values() for pair in pairwise([r.from_, *r.via, r.to])}
    )


def _has_two_shortest_routes(network: Network, origin: str, destination: str) -> bool:
    distances: dict[str, float] = {}
    is_tied: dict[str, bool] = defaultdict(bool)
    queue = [(0.0, origin, origin)]
    while queue and queue[0][0] <= distances.get(destination, NEVER) + _SAME_LENGTH:
        distance, station, previous = heappop(queue)
        if station in distances:
            is_tied[station] |= distance <= distances[station] + _SAME_LENGTH
            continue
        distances[station], is_tied[station] = distance, is_tied[previous]
        for section in network.sections_at(station):
            onward = section.to if section.from_ == station else section.from_
            if section.length is not None and onward != previous:
                heappush(queue, (distance + section.length, onward, station))
    return is_tied[destination]
